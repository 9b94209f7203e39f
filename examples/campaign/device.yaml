# An imaginary home charger, with all that the form asks of the applicant.
use: ev
coupling: magnetic
frequency: 79-90 kHz
power: 7.7 kW
peak_power: 8.4 kW
rail_distance: 20 m

model_name: EXAMPLE-7700
maker_name: 見本製造株式会社（架空）
design_mains_qp: [59 dBuV, 50 dBuV, 50 dBuV]
design_mains_av: [50 dBuV, 42 dBuV, 42 dBuV]
design_magnetic: [10 dBuA/m, 67 dBuA/m, 10 dBuA/m, 5 dBuA/m, 15 dBuA/m, 5 dBuA/m, 20 dBuA/m, 0 dBuA/m,
  10 dBuA/m, 0 dBuA/m, 15 dBuA/m, 0 dBuA/m, -4 dBuA/m, -10 dBuA/m, -10 dBuA/m, -10 dBuA/m]
design_electric: [28 dBuV/m, 28 dBuV/m, 28 dBuV/m, 28 dBuV/m, 28 dBuV/m, 32 dBuV/m]
design_gap: 160 mm
design_offset: 100 mm
safeguards_description: 送電コイルの周囲に人や異物を検知すると、給電を停止する。
design_remarks: 送電コイルの背面をフェライトとアルミ板で遮蔽している。
serial_number: "0001"
manufacture_date: 2026年4月1日
reported_output: 7.62 kW
reported_frequency: 85 kHz
report_place: 架空の電波暗室
report_lab: 見本試験所（架空）
report_date: 2026年4月15日
report_weather: 23 ℃、45 %
report_instruments: なし（合成データ）
report_method: 平成28年総務省告示第69号
