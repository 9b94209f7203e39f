"""Small files in the layouts of the makers' exports. The readings are invented."""

import pytest

A = [(150e3, 41.5), (200e3, 52.25), (250e3, 43.0)]
B = [(150e3, 31.5), (200e3, 42.25), (250e3, 33.0)]


def rows(layout):
    """Three rows; `f` is in Hz, `k` in kHz, `m` in MHz, and `a` and `b` are the levels of A and B."""
    return "".join(
        layout.format(n=n, f=f"{f:.0f}", k=f"{f / 1e3:.0f}", m=f"{f / 1e6:.6f}", a=a, b=b) + "\n"
        for n, ((f, a), (_, b)) in enumerate(zip(A, B, strict=True))
    )


RECEIVER = (
    "Type;ESR-7;\nVersion;3.0;\nDate;01.Jan 25;\nMode;Receiver;\nStart;150000.000000;Hz\nStop;250000.000000;Hz\n"
    "x-Axis;LOG;\nScan Count;1;\nTransducer;;;;;;;;\n"
    "Scan 1:\nStart;150000.000000;Hz\nStop;200000.000000;Hz\nStep;50000.000000;Hz\nRBW;9000.000000;Hz\n"
    "Scan 2:\nStart;200000.000000;Hz\nStop;250000.000000;Hz\nStep;50000.000000;Hz\nRBW;9000.000000;Hz\n"
)
TEKTRONIX = "Spectrum,1/2/2025 3:04:05 PM\n[Global Parameters]\nReference Level,0,dBm\n,20000000,Hz\n[Parameters]\n"

SWEEPS = {
    "R&S receiver, several traces and ranges": (
        RECEIVER
        + "Trace 1:\nTrace Mode;CLR/WRITE;\nScan Detector;MAX PEAK;\nx-Unit;Hz;\ny-Unit;dBµV;\nValues;3;\n"
        + rows("{f};{a};")
        + "Trace 2:\nTrace Mode;BLANK;\nScan Detector;RMS;\n"
        + "Trace 3:\nTrace Mode;CLR/WRITE;\nScan Detector;CISPR AV;\nx-Unit;Hz;\ny-Unit;dBµV;\nValues;3;\n"
        + rows("{f};{b};")
        + "Trace 4:\nTrace Mode;BLANK;\n",
        [("dBµV", "peak", A), ("dBµV", "av", B)],
    ),
    "R&S, a second trace that states no detector": (
        "Type;FSV;\nTrace 1:;;\nDetector;QUASIPEAK;\nx-Unit;Hz;\ny-Unit;dBm;\nValues;3;\n"
        + rows("{f};{a}")
        + "Trace 2:;;\nValues;3;\n"
        + rows("{f};{b}"),
        [("dBm", "qp", A), ("dBm", None, B)],
    ),
    "R&S auto peak, decimal commas, fetched over SCPI": (
        "#3456Type;FSL-3;\nRef Level;-20,0;dBm\nDetector;AUTOPEAK;\nTrace 1:;;\nx-Unit;Hz;\ny-Unit;dBuV;\nValues;3;\n"
        + rows("{f};{a};{b}").replace(".", ","),
        [("dBµV", "peak", A)],
    ),
    "R&S traces side by side": (
        "Type,FSW-8,\nX-Unit,Hz,\nY-Unit,dBm,\nWindow,1 Frequency Sweep,\nTrace,1,,Trace,2,\n"
        "Trace Mode,CLR/WRITE,,Trace Mode,MAXHOLD,\nDetector,POSITIVE PEAK,,Detector,RMS,\nValues,3,,Values,3,\n"
        + rows("{f},{a},,{f},{b},"),
        [("dBm", "peak", A), ("dBm", "rms", B)],
    ),
    "R&S handheld": (
        "Name;Sweep;\nDate;1/2/2025;\nInstrument;FSH4;\nCenter Frequency;200000;Hz\nSpan;100000;Hz\n"
        "Ref Level;-20;dBm\nTrace Mode;Clear / Write;\nTrace Detector;Auto Peak;\nPrimary Transducer;- - -;\n\n"
        "Freq. [Hz];Maximum [dBµV];Minimum [dBµV];\n" + rows("{f};{a};{b};"),
        [("dBµV", "peak", A)],
    ),
    "R&S EMC32": (
        "[FileInfo]\nVersion=10\n[TableSettings]\nRows= 3\nColumns= 3\n[TableHeader]\n"
        "Name=\tFrequency\tMaxPeak-ClearWrite\tAverage-ClearWrite\nUnit=\tMHz\tdBµV\tdBµV\nDetector=\t0\t1\t3\n"
        "[TableValues]\n" + rows("{m}\t{a}\t{b}"),
        [("dBµV", "peak", A), ("dBµV", "av", B)],
    ),
    "Keysight X-series": (
        "AllTrace\nSwept SA\nA.1.2,N9020A\n503 EMC ,01\nSegment,0\nNumber of Points,3\nStart Frequency,150000\n"
        "Stop Frequency,250000\nRBW,9000\nRBW Filter BW,6dB\nDetector,Quasi Peak,Normal,EMI Average\n"
        "Trace Name,Trace1,Trace2,Trace3\nX Axis Units,Hz\nY Axis Units,dBuV\nDATA\n" + rows("{f},{a},-893.01,{b}"),
        [("dBµV", "qp", A), ("dBµV", "av", B)],
    ),
    "Keysight FieldFox": (
        "! FILETYPE CSV\n! VERSION 1.0,1\n! MODEL N9912A\n! CORRECTION\n! DATA Freq,SA Max Hold,SA Average\n"
        "! FREQ UNIT Hz\n! DATA UNIT dBm\nBEGIN\n" + rows("{f},{a},{b}") + "END\n",
        [("dBm", None, A), ("dBm", None, B)],
    ),
    "Agilent ESA": (
        " 01/02/25   10:11:12,TRACE001.CSV\nTitle:,\nModel:,E4402B\nCenter Frequency:,200000,Hz\nSpan:,100000,Hz\n"
        "Resolution Bandwidth:,9000,Hz\nReference Level:, 1.07e+02,dBuV\nNum Points:,3\n\n\n"
        ",Trace 1,Trace 2,Trace 3\nHz,dBuV,dBuV,dBuV\n" + rows("{f}, {a:e}, {b:e}, -1.0e+02"),
        [("dBµV", None, A), ("dBµV", None, B)],
    ),
    "Agilent handheld, NULs and markers": (
        (
            "System Parameter:,Default Unit:dBm/Hz/s\nStart Freq,150000.0,Stop Freq,250000.0\n\n"
            "Marker,Marker Trace,Mode,X Axis,Amplitude\n1,1,Normal,200.0 kHz,52.25dBuV\n2,1,Normal,250 kHz,43dBuV\n\n"
            "Trace Data:(Unit:dBuV)\nFrequency(Hz),Trace1(VIEW),\n" + rows("{f},{a},")
        )
        .replace(",", "\0,")
        .replace("\n", "\0\r\n"),
        [("dBµV", None, A)],
    ),
    "Rigol": (
        "Trace1,,,,Trace2,\nFreq,,Amp,,Freq,,Amp,,\n" + rows("   {f},Hz,   {a}, dBm,  {f},Hz,  {b}, dBm,"),
        [("dBm", None, A), ("dBm", None, B)],
    ),
    "Siglent": (
        "Machine Module,SSA3032X,1.2\nY Axis Scale,LOG\nY Axis Unit,dBuV\nNumber of Points,3\nMarker,1,2,3,4\n"
        "Trace Name,Trace A\nTrace Type,Max Hold\nTrace Detector,Pos Peak\nTrace Data\n"
        + rows("{f},{a}")
        + "Trace Name,Trace B\nTrace Type,Blank\nTrace Name,Trace C\nTrace Detector,Quasi Peak\nTrace Data\n"
        + rows("{f},{b}"),
        [("dBµV", "peak", A), ("dBµV", "qp", B)],
    ),
    "Tektronix spectrum, level first": (
        TEKTRONIX
        + "[Trace Parameters]\nTrace 1\nDetection,CISPRPk,\n[Trace Parameters]\nTrace 2\nDetection,CISPRAvg,\n"
        + "[Traces]\n[Trace]\nTrace 1,,dBuVPerMeter,-1,-1\nNumberPoints,3\nXStart,150000,Hz\nXStop,250000,Hz\n"
        + rows("{a},{f}")
        + "[Trace]\nTrace 2,,dBuVPerMeter,-1,-1\nNumberPoints,3\nXStart,150000,Hz\nXStop,250000,Hz\n"
        + rows("{b},{f}"),
        [("dBµV/m", "peak", A), ("dBµV/m", "av", B)],
    ),
    "Tektronix EMC, with its own results": (
        TEKTRONIX
        + "[Trace Parameters]\nScan1 \nscandetector1 Enabled,true,\nDetector Type,CISPRPeak,\n"
        + "scandetector2 Enabled,false,\nDetector Type,QuasiPeak,\n"
        + "spotdetector1 Enabled,true,\nDetector Type,QuasiPeak,\n"
        + "[Results]\nLimit Test,Pass,,-1,1\n,Range,Freq Abs,,Scan Detector 1 Ampl,,Scan Detector 1 Delta,\n"
        + "1,A,200000,Hz,52.25,dBuV,-3,dBuV\n,HarmonicInspect Results,,\n,,Fundamental Freq, Harmonic Factor\n\n"
        + "[Traces]\n[Trace]\nScan1 ,,dBuV,-1,1\nNumberPoints,3\nXUnits,Hz\n"
        + rows("{f},{a}"),
        [("dBµV", "peak", A)],
    ),
    "Anritsu handheld": (
        "<ANRITSU>\nMODEL=MS2720T\n# Begin TRACE A Setup\nUI_DATA_POINTS=3.000000\nUNITS=0.000000\nDETECTION=1.000000\n"
        "# Setup Done\n# Begin TRACE A Data\n" + rows("P_{n}={a} , {m} MHz") + "\n# Data Done\n",
        [("dBm", None, A)],
    ),
    "Anritsu handheld, with an unused trace": (
        "UNITS=0\n# Begin TRACE A Data\n"
        + rows("P_{n}={a} , {m} MHz")
        + "# Data Done\n# Begin TRACE B Data\n"
        + rows("P_{n}=0.000000 , {m} MHz"),
        [("dBm", None, A)],
    ),
    "Anritsu handheld, as CSV": (
        "# Begin TRACE A Setup\nUNITS,0\nSTART_FREQ,0.15\nSTOP_FREQ,0.25\n# Setup Done\n# Begin TRACE A Data\n"
        + rows("P_{n},{a},{m}")
        + "# Data Done\n",
        [("dBm", None, A)],
    ),
    "levels only, from start to stop": (
        '"Start Freq (kHz)","150"\n"Stop Freq (kHz)","250"\n"Detection","Positive"\n"Unit","dBm"\n"Trace Point","3"\n'
        + rows("{a}"),
        [("dBm", "peak", A)],
    ),
    "levels and an index, about a centre": (
        "Center: 200 kHz\nSpan: 0.1 MHz\nPoint,Level (dBm)\n" + rows("{n},{a}"),
        [("dBm", None, A)],
    ),
    "tinySA": ("10000000, -80.5\n20000000, -70.25\n", [(None, None, [(10e6, -80.5), (20e6, -70.25)])]),
    "tinySA console": ("10000000 -8.05e+01 0.0\n20000000 -7.0e+01 0.0\n30000000 -60 0.0\n", [
        (None, None, [(10e6, -80.5), (20e6, -70.0), (30e6, -60.0)])
    ]),
    "Narda PMM": (
        "PMM 9010\nDate 02/01/2025\n\n\tFrequency\tQPeak\tC-Avg\n\t[MHz]\t[dBµV]\t[dBµV]\n"
        + rows("{n}\t{m}\t{a}\t{b}"),
        [("dBµV", "qp", A), ("dBµV", "av", B)],
    ),
    "Japanese": (
        "測定日：2025/01/02\n検波：準尖頭値\n周波数［ＭＨｚ］,レベル［ｄＢμＶ／ｍ］\n" + rows("{m},{a}"),
        [("dBµV/m", "qp", A)],
    ),
    "Japanese, detectors side by side": (
        "No.,周波数(kHz),準尖頭値(dBμV),平均値(dBμV)\n" + rows("{n},{k},{a},{b}"),
        [("dBµV", "qp", A), ("dBµV", "av", B)],
    ),
    "settings in comments": (
        "# Detector: Quasi-Peak   RBW: 9 kHz\n# Units: dBuA/m\n# freq_khz level\n" + rows("{k} {a}"),
        [("dBµA/m", "qp", A)],
    ),
    "units in the cells": (rows("{k} kHz;{a}dBuV"), [("dBµV", None, A)]),
    "a time before each row": (
        "Time,Frequency (Hz),PK+ (dBuV)\n" + rows("10:11:1{n},{f},{a}"),
        [("dBµV", "peak", A)],
    ),
    "a detector on each row": (
        "Frequency (Hz),Level (dBuV),Detector\n" + rows("{f},{a},QP\n{f},{b},AV"),
        [("dBµV", "qp", A), ("dBµV", "av", B)],
    ),
    "trace modes are no detectors": (
        "Frequency (Hz),Max Hold (dBm),Average (dBm)\n" + rows("{f},{a},{b}"),
        [("dBm", None, A), ("dBm", None, B)],
    ),
}  # fmt: skip


@pytest.mark.parametrize("layout", SWEEPS)
def test_sweep(layout, read, readings):
    text, expected = SWEEPS[layout]
    assert readings(text) == expected
    assert not any(trace.final for trace in read(text).traces)


QP, AV = [(150e3, 55.5), (526500.0, 48.0)], [(150e3, 45.5), (526500.0, 38.0)]
LISTS = {
    "EMC32": (
        "Final_Result\nFrequency\tQuasiPeak\tCAverage\tLimit\tMargin\tMeas. Time\tBandwidth\tLine\tFilter\tCorr.\n"
        "(MHz)\t(dBµV)\t(dBµV)\t(dBµV)\t(dB)\t(ms)\t(kHz)\t\t\t(dB)\n"
        "0.150000\t---\t45.5\t56.00\t10.5\t1000.0\t9.000\tL1\tON\t9.6\n"
        "0.150000\t55.5\t---\t66.00\t10.5\t1000.0\t9.000\tN\tON\t9.6\n"
        "0.526500\t48.0\t---\t56.00\t8.0\t1000.0\t9.000\tL1\tON\t9.7\n"
        "0.526500\t---\t38.0\t46.00\t8.0\t1000.0\t9.000\tL1\tON\t9.7\n"
    ),
    "ELEKTRA": (
        "Rg;Frequency [MHz];QPK Level [dBµV];QPK Limit [dBµV];QPK Margin [dB];CAV Level [dBµV];CAV: AVG Limit [dBµV];"
        "Correction [dB];Line;Meas. BW [kHz]\n1;0,5265;48,0;56,0;8,0;38,0;46,0;9,7;N;9,000\n"
        "1;0,150;55,5;66,0;10,5;45,5;56,0;9,6;L1;9,000\n"
    ),
    "R&S receiver": (
        RECEIVER + "TRACE 1 FINAL:\nTrace Mode;CLR/WRITE;\nFinal Detector;QUASIPEAK;\n"
        "TRACE 2 FINAL:\nTrace Mode;CLR/WRITE;\nFinal Detector;AVERAGE;\nx-Unit;Hz;\ny-Unit;dBuV;\nValues;4;\n"
        "2;150000.0;45.5;-10.5;N;GND\n1;150000.0;55.5;-10.5;N;GND\n1;526500.0;48.0;-8;L1;GND\n2;526500.0;38.0;-8;N;GND\n"
    ),
    "TOYO, merged headings": (
        "No.,周波数,読み値,,ファクタ,結果,,限度値,,マージン,,備考\n,,QP,CAV,,QP,CAV,QP,AV,QP,AV,\n"
        ",[MHz],[dB(μV)],,[dB],[dB(μV)],,[dB(μV)],,[dB],,\n"
        "1,0.15,45.5,35.5,10.0,55.5,45.5,66.0,56.0,10.5,10.5,\n2,0.5265,38.0,28.0,10.0,48.0,38.0,56.0,46.0,8.0,8.0,再測定\n"
    ),
    "TOYO, lined up": (
        "Final Result\n\n--- N Phase ---\n"
        " No.  Frequency  Reading   Reading   c.f    Result    Result    Limit     Margin  Remark\n"
        "                   QP        CAV              QP        CAV       QP        QP\n"
        "        [MHz]   [dB(μV)]  [dB(μV)]  [dB]   [dB(μV)]  [dB(μV)]  [dB(μV)]    [dB]\n"
        "   1   0.15000    45.5      35.5    10.0     55.5      45.5      66.0      10.5\n"
        "   2   0.52650    38.0      28.0    10.0     48.0      38.0      56.0       8.0\n"
    ),
    "a line before each row, and empty cells": (
        "Line,Frequency (kHz),QP (dBuV),AV (dBuV),Height (cm),Azimuth (deg),Pol\n"
        "L1,150,55.5,,100,90,H\nN,150,,45.5,100,90,V\nN,526.5,48,38,150,270,V\n"
    ),
}


@pytest.mark.parametrize("layout", LISTS)
def test_final_list_gives_its_readings_and_nothing_else(layout, read, readings):
    assert readings(LISTS[layout]) == [("dBµV", "qp", QP), ("dBµV", "av", AV)]
    assert all(trace.final for trace in read(LISTS[layout]).traces)


def test_long_sweep_with_its_limit_beside_it_is_no_list(read):
    text = "Frequency (kHz),Peak (dBuV),Limit (dBuV),Margin (dB)\n"
    (trace,) = read(text + "".join(f"{150 + 4 * n},{40 + n % 7},66,{26 - n % 7}\n" for n in range(200))).traces
    assert (trace.final, trace.levels.max()) == (False, 46)


def test_harmonics_are_a_list_though_evenly_spaced(read):
    def final(kilohertz):
        return read("f (kHz),QP,Limit\n" + "".join(f"{f},40,66\n" for f in kilohertz)).traces[0].final

    assert final(range(85, 85 * 60, 170))
    assert not final(150 * 1.2**n for n in range(30))


def test_few_readings_beside_a_sweep_are_its_final_measurement(read):
    text = "".join(f"{150 + n},{40 + n % 7},{39 if n == 6 else ''}\n" for n in range(20))
    sweep, final = read("Frequency (kHz),Peak (dBuV),QP (dBuV)\n" + text).traces
    assert (sweep.final, len(sweep.levels), final.final, final.frequencies_hz.tolist()) == (False, 20, True, [156e3])


def test_bandwidth_and_the_detector_as_written(read):
    trace = read(SWEEPS["R&S receiver, several traces and ranges"][0]).traces[1]
    assert (trace.name, trace.rbw_hz, trace.detector_as_written) == ("Trace 3", 9000, "CISPR AV")


def test_bandwidths_that_differ_by_range_are_not_reduced_to_one(read):
    text = RECEIVER.replace("RBW;9000", "RBW;200", 1) + "Trace 1:\nx-Unit;Hz;\n" + rows("{f};{a};")
    (trace,) = read(text).traces
    assert trace.rbw_hz is None
    assert "200 Hz, 9 kHz" in trace.notes[0].en
