"""Working a planning page as a user does."""

from PySide6.QtWidgets import QLineEdit

from gui.planning.form import FormDialog


def choose(page, text):
    menus = (action for menu in page.menus() for action in menu.actions())
    offered = (*page.file_actions(), *page.print_actions(), *menus)
    next(action for action in offered if action.text().startswith(text)).trigger()


def form(page):
    return next((each for each in page.findChildren(FormDialog) if each.isVisible()), None)


def fill(page, **values):
    dialog = form(page)
    for name, value in values.items():
        field = dialog.fields[name]
        if isinstance(field, QLineEdit):
            field.setText(value)
        else:
            field.setCurrentIndex(field.findData(value))
    dialog.confirm.click()
    return dialog


def figures(page, column):
    return [cell.text() for cell in page.panel.figures[column][1:]]


def type_into(page, table, row, column, text):
    model = page.editor.grid(table).model()
    model.setData(model.index(row, column), text)
    page.editor.check()
