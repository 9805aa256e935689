import pytest

from railway.errors import InputError
from storage.station.read import load_station


@pytest.fixture
def folder(tmp_path):
    """Save a two-track station, with these files added, replaced or with None left out."""

    def save(encoding="utf-8", **files):
        usual = {
            "tracks": "track,platform,length_m\n1,I,400.5\n2,I,400\n",
            "trains": "train,arrival,departure,track\n424,06:05,06:10,1\n",
        }
        for name, text in (usual | files).items():
            if text is not None:
                file = tmp_path / (name if "." in name else f"{name}.csv")
                file.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return tmp_path

    return save


@pytest.fixture
def faults():
    def of(path):
        with pytest.raises(InputError) as refusal:
            load_station(path)
        return refusal.value.faults

    return of
