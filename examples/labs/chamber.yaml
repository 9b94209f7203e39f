# A synthetic lab: an invented 10 m semi-anechoic chamber, not a real facility.
# wptreg plan examples/devices/ev-charger.yaml examples/labs/chamber.yaml

# Receivers. Band a is 10-150 kHz, b is 150 kHz-30 MHz, c is 30-1000 MHz.
# The overload factors are left out, so the plan shows them as unchecked.
qp_bandwidth_a: 0.22 kHz
qp_charge_time_a: 45 ms
qp_discharge_time_a: 500 ms
qp_meter_time_a: 160 ms
qp_bandwidth_b: 9 kHz
qp_charge_time_b: 1 ms
qp_discharge_time_b: 160 ms
qp_meter_time_b: 160 ms
qp_bandwidth_c: 120 kHz
qp_charge_time_c: 1 ms
qp_discharge_time_c: 550 ms
qp_meter_time_c: 100 ms
av_bandwidth: 9 kHz

# Mains measurements
mains_ground_plane: both
amn_impedance: 50 Ω
amn_inductance: 50 uH
amn_series_resistance: 5 Ω
supply_filter_lowest: 9 kHz
supply_filter_highest: 1 GHz

# Site
radiated_site: covered
measuring_distance: 10 m
nsa_deviation: 3.1 dB
turntable_rotation: 360°

# Antennas
loop_shielded: yes
loop_size: 0.6 m
loop_bottom_height: 1 m
field_antenna: other-linear
antenna_vswr: 1.8
antenna_gain_difference: 0.6 dB
antenna_ground_clearance: 0.3 m
antenna_height_lowest: 1 m
antenna_height_highest: 4 m

# Set-up
test_load: dummy
support_height: 0.8 m  # for general equipment; EV chargers stand on the floor
floor_insulation: 144 mm
metal_clearance: 1 m
body_plate_side: 1.2 m
body_plate_steel: yes
