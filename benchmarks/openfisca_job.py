"""The little that it takes to run a formula in openfisca-core."""

from openfisca_core.entities import build_entity
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

PERIOD = "2026"
DEVICE = build_entity(key="device", plural="devices", label="device", is_person=True)


def variable(name, value_type, formula=None):
    members = {"value_type": value_type, "entity": DEVICE, "definition_period": DateUnit.YEAR}
    return type(name, (Variable,), members | ({"formula": formula} if formula else {}))


def system(variables):
    rules = TaxBenefitSystem([DEVICE])
    rules.add_variables(*variables)
    return rules


def simulate(rules, count, inputs):
    simulation = SimulationBuilder().build_default_simulation(rules, count)
    for name, values in inputs.items():
        simulation.set_input(name, PERIOD, values)
    return simulation
