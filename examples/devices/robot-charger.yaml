# A capacitive charger for warehouse robots.
use: robot
coupling: electric
frequency: 6.78 MHz
power: 1 kW
