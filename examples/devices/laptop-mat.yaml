# A resonant charging mat for laptops.
use: general
coupling: magnetic
frequency: 6.78 MHz
power: 100 W
peak_power: 120 W
multimedia: no
