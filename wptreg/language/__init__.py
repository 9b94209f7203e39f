"""From the text of rule files to the model. Only this stage imports lark."""
