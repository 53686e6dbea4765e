"""What identifies a report as a document."""

import base64
import datetime
import os

from attrs import frozen

from scantling.core.errors import Fault, InputError
from scantling.core.model.project import Project, media_type


@frozen
class Logo:
    media_type: str
    base64: str


@frozen(kw_only=True)
class TitleBlock:
    """`date` is the one that the model states, if it does."""

    vessel: str = ""
    equipment: str = ""
    client: str = ""
    document_number: str = ""
    revision: str = ""
    date: datetime.date | None = None
    prepared_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    logo: Logo | None = None


def title_block(project: Project) -> TitleBlock:
    picture = project.logo.content if project.logo else None
    return TitleBlock(
        vessel=project.vessel or "",
        equipment=project.equipment or "",
        client=project.client or "",
        document_number=project.document_number or "",
        revision=project.revision or "",
        date=project.date,
        prepared_by=project.prepared_by or "",
        checked_by=project.checked_by or "",
        approved_by=project.approved_by or "",
        logo=Logo(media_type(picture) or "", base64.b64encode(picture).decode()) if picture else None,
    )


def issue_date() -> datetime.date:
    """Today, or the day of `SOURCE_DATE_EPOCH` (reproducible-builds.org)."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if not epoch:
        return datetime.date.today()
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    except (ValueError, OverflowError, OSError):
        mend = "give whole seconds since 1970, or unset it"
        raise InputError(Fault(f'"{epoch}" is not a time', mend, key="SOURCE_DATE_EPOCH")) from None
