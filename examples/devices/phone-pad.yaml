# A charging pad for a phone.
use: general
coupling: magnetic
frequency: 127.7 kHz
power: 15 W
