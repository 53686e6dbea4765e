"""What a table's file holds besides the values that were read, as the report tells it."""

from collections.abc import Iterable, Iterator, Sequence

from attrs import Factory, define

from scantling.core.errors import Fault
from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.ship.reading import row_ranges
from scantling.core.readers.grid import Sheet, column_letter

MOST_TOLD = 20
_LONGEST_QUOTE = 80


@define
class Account:
    """`warnings` are harmless. `worries` could bear on a result. `remarks` are the rows that were passed over."""

    file: str
    warnings: list[Message] = Factory(list)
    worries: list[Message] = Factory(list)
    remarks: list[tuple[str, int]] = Factory(list)
    unread_columns: list[str] = Factory(list)

    def doubts(self, key: str, *resting: str) -> Iterator[Doubt]:
        """`key` names the file. The findings that read it, or the keys `resting` on it, stay open for a worry."""
        yield from (Implausible(key, said, others=resting) for said in self._some(self.worries))
        yield from (Doubt(key, said) for said in self._some(self.warnings))

    def beside_errors(self) -> Iterator[Fault]:
        """An unread column is often why a table makes no sense."""
        if names := list(dict.fromkeys(self.unread_columns))[:MOST_TOLD]:
            listed = ", ".join(f'"{quoted(name)}"' for name in names)
            yield Fault(f"these columns were not read: {listed}", "check their headings", self.file)

    def column(self, name: str, *, tells: bool) -> None:
        self.unread_columns.append(name)
        said = Message("The column “{name}” of {file} was not read.", name=quoted(name), file=self.file)
        self._unread(said, tells)

    def sheet(self, name: str, *, tells: bool) -> None:
        self._unread(Message("The sheet “{name}” of {file} was not read.", name=name, file=self.file), tells)

    def sheet_name(self, name: str) -> None:
        self._unread(Message("The name of the sheet “{name}” of {file} was not read.", name=name, file=self.file), True)

    def passed_over(self, sheet: str, row: int, text: str, *, tells: bool) -> None:
        said = Message(
            "Row {row} of {file} has “{text}”, which was not read.",
            row=row_ranges([(sheet, row)]),
            file=self.file,
            text=quoted(text),
        )
        self._unread(said, tells)

    def short_rows(self, sheet: str, rows: Sequence[int]) -> None:
        if rows:
            said = Message(
                "Short rows in {file}: {count}, from row {row}. Their last cells were taken as empty.",
                file=self.file,
                count=len(rows),
                row=row_ranges([(sheet, rows[0])]),
            )
            self.warnings.append(said)

    def thousands(self, typed: Sequence[str]) -> None:
        if typed:
            said = Message(
                "Numbers like {typed} in {file} are read as thousands, as the others have another decimal mark.",
                typed=typed[0],
                file=self.file,
            )
            self.warnings.append(said)

    def unseen(self, sheet: Sheet) -> None:
        """What was read, or lost, where the user cannot see it."""

        def rows(numbers: Iterable[int]) -> str:
            return row_ranges(((sheet.name, each) for each in numbers), MOST_TOLD)

        if sheet.garbled:
            said = Message(
                "“{text}” in {file} looks wrongly decoded. Save the file as UTF-8, "
                "or state its encoding beside its name.",
                text=sheet.garbled,
                file=self.file,
            )
            self.warnings.append(said)
        if sheet.is_hidden:
            self.warnings.append(
                Message("The sheet “{name}” of {file} is hidden, and was read.", name=sheet.name, file=self.file)
            )
        if sheet.hidden_rows:
            self.warnings.append(
                Message(
                    "Rows {rows} of {file} are hidden, and were read.", rows=rows(sheet.hidden_rows), file=self.file
                )
            )
        if sheet.hidden_columns:
            columns = ", ".join(f"{sheet.name}!{column_letter(each)}" for each in sheet.hidden_columns[:MOST_TOLD])
            self.warnings.append(
                Message(
                    "Columns {columns} of {file} are hidden, and were taken like the others.",
                    columns=columns,
                    file=self.file,
                )
            )
        if sheet.covered:
            self.worries.append(
                Message(
                    "In rows {rows} of {file}, a merged cell hides another value, which was not read.",
                    rows=rows(sheet.covered),
                    file=self.file,
                )
            )
        if sheet.in_doubt:
            self.worries.append(
                Message(
                    "In rows {rows} of {file}, a formula gives nothing, and may never have been calculated. "
                    "Save it as xlsx.",
                    rows=rows(sheet.in_doubt),
                    file=self.file,
                )
            )

    def _unread(self, said: Message, tells: bool) -> None:
        if tells:
            said = Message(
                "{doubt} It looks like data, a unit, a factor or a speed: work it into the table, or remove it.",
                doubt=said,
            )
        (self.worries if tells else self.warnings).append(said)

    def _some(self, said: Sequence[Message]) -> list[Message]:
        distinct = list(dict.fromkeys(said))
        more = Message("{file} has {count} more of the kind.", file=self.file, count=len(distinct) - MOST_TOLD)
        return distinct if len(distinct) <= MOST_TOLD else [*distinct[:MOST_TOLD], more]


def quoted(text: str) -> str:
    text = " ".join(text[: 2 * _LONGEST_QUOTE].split())
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"
