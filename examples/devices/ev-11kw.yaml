# Too strong for type designation, so each installation needs a permit.
use: ev
coupling: magnetic
frequency: 79-90 kHz
power: 11 kW
