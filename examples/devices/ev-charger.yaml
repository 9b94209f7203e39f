# A home charger for an electric car.
use: ev
coupling: magnetic
frequency: 85 kHz
power: 7.7 kW
