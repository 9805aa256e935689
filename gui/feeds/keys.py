"""The keys that a web address asks for."""

from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from gui.text import note
from railway.words import tr
from storage.iris.server import KEY_HEADERS, is_service
from storage.realtime.fetch import Source


class KeyFields(QWidget):
    """Two headers, each with its key. Most services need only the first."""

    def __init__(self, source: Source) -> None:
        super().__init__()
        self.header, self.second_header = QLineEdit(source.header), QLineEdit(source.second_header)
        self.key, self.second_key = QLineEdit(source.key), QLineEdit(source.second_key)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for field, row, column, name in (
            (self.header, 0, 0, tr("Key header")),
            (self.key, 0, 1, tr("Key")),
            (self.second_header, 1, 0, tr("Second header, if any")),
            (self.second_key, 1, 1, tr("Second key")),
        ):
            field.setPlaceholderText(name)
            field.setAccessibleName(name)
            if column:
                field.setEchoMode(QLineEdit.EchoMode.Password)
            grid.addWidget(field, row, column)
        grid.addWidget(note(tr("The key is kept in memory only, and never saved.")), 2, 0, 1, 2)

    def source(self, address: str) -> Source:
        return Source(
            address, self.header.text().strip(" :"), self.key.text().strip(),
            self.second_header.text().strip(" :"), self.second_key.text().strip(),
        )  # fmt: skip

    def suit(self, address: str) -> None:
        """Offer the headers that this address is known to ask for."""
        if is_service(address) and not self.header.text():
            self.header.setText(KEY_HEADERS[0])
            self.second_header.setText(KEY_HEADERS[1])
