import pickle
from dataclasses import FrozenInstanceError, replace

import pytest

from wptreg.model.clauses import Note
from wptreg.model.terms import Text


def test_a_record_behaves_as_a_frozen_dataclass():
    note = Note("slip", text=Text("a"))
    assert {note, Note("slip", Text("a", ""), ()), pickle.loads(pickle.dumps(note))} == {note}
    assert replace(note, kind="reading") != note
    assert repr(note) == "Note(kind='slip', text=Text(en='a', ja=''), others=())"
    with pytest.raises(FrozenInstanceError):
        note.kind = "reading"


@pytest.mark.parametrize(
    ("args", "named"), [(["slip"], {}), (["slip", Text()], {"other": ()}), (["a", Text(), (), 1], {})]
)
def test_wrong_arguments_are_refused(args, named):
    with pytest.raises(TypeError):
        Note(*args, **named)
