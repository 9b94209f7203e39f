"""The clauses as a graph of typed edges. Only this stage imports networkx."""
