import pytest

from wptreg import InputError
from wptreg.inputs.documents import read_mapping

BOMB = "a: &a [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"{new}: &{new} [{', '.join([f'*{old}'] * 10)}]\n" for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end(tmp_path, encoding, line_end):
    path = tmp_path / "device.yaml"
    path.write_bytes(
        line_end.join(["# 充電器", "use: ev", "power：７．７ｋＷ", "multimedia: no", "height:"]).encode(encoding)
    )
    assert read_mapping(path) == {"use": "ev", "power": "７．７ｋＷ", "multimedia": "no", "height": None}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("d.yaml", b"power: 1 W\npower: 2 W", "`power` is given twice"),
        ("d.json", b'{"power": "1 W", "POWER": "2 W"}', "`POWER` is given twice"),
        ("d.yaml", b"use: [ev", "d.yaml:2:1: not valid YAML"),
        ("d.json", b'{"use": }', "d.json:1:9: not valid JSON"),
        ("d.yaml", b"- ev", "holds no mapping"),
        ("d.yaml", b"# nothing", "empty"),
        ("d.yaml", b"a: 1\n---\nb: 2", "2 documents"),
        ("d.yaml", b"a: &a [*a]", "refers to nothing complete"),
        ("d.yaml", BOMB.encode(), "more than 50000 values"),
        ("d.yaml", b"a: " + b"[" * 100_000, "nested more than 20"),
        ("d.json", b"[" * 100_000, "nested more than 20"),
        ("d.yaml", b"#" * (2**20 + 1), "over the limit of 1 MiB"),
        ("d.yaml", b"\x89PNG\r\n\x1a\n\0\0\0\0\0", "not a text file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_refused_with_the_cause(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_mapping(tmp_path / name)


def test_yaml_tags_build_nothing(tmp_path):
    (tmp_path / "d.yaml").write_text("use: !!python/name:os.getcwd ev")
    assert read_mapping(tmp_path / "d.yaml") == {"use": "ev"}
