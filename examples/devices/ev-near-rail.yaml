# The same charger, too close to a railway for type designation.
use: ev
coupling: magnetic
frequency: 85 kHz
power: 7.7 kW
rail_distance: 4.9 m
