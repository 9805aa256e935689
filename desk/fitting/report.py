"""A fit in words, for the command and the window alike."""

from collections.abc import Iterator

from desk.fitting.fit import Fit
from desk.fitting.trial import Trial
from railway.clock import minutes
from railway.words import tr


def summary(fit: Fit) -> str:
    """What was read."""
    return tr(
        "Days: {days}. Calls: {calls}, of which {dropped} left the record before the train had"
        " gone. Changes of track: {changes}.",
        days=fit.days, calls=fit.calls, dropped=fit.dropped, changes=sum(fit.changes.values()),
    )  # fmt: skip


def trial_lines(trial: Trial | None) -> Iterator[str]:
    """How well it does on the days kept aside."""
    if trial is None:
        yield tr("With one day, none can be kept aside to try the fit on.")
        return
    yield tr(
        "Days kept aside to try the fit on: the last {tried}. Days that it had seen: {fitted}.",
        tried=trial.days_tried, fitted=trial.days_fitted,
    )  # fmt: skip
    if errors := trial.errors:
        yield tr(
            "Estimates 5, 15 and 30 min ahead, of trains seen to go: {within:.0%} of delays stayed"
            " within the 90% quantile. The pinball loss, where less is better, is {loss:.2f} min,"
            " against {exact:.2f} if estimates are taken as exact.",
            within=errors.within_p90, loss=errors.pinball_loss, exact=errors.pinball_loss_if_exact,
        )  # fmt: skip
    fitted, found = trial.lateness_fitted, trial.lateness_found
    yield tr(
        "Lateness: {share:.0%} of trains by a mean of {mean} min was expected, and"
        " {found_share:.0%} by {found_mean} min was found.",
        share=fitted.share, mean=minutes(fitted.mean),
        found_share=found.share, found_mean=minutes(found.mean),
    )  # fmt: skip
    if tracks := trial.tracks:
        yield tr(
            "Changes of track ({changes}): the real one was among the three most preferred in"
            " {fitted:.0%}, against {unfitted:.0%} with no preferences.",
            changes=tracks.changes, fitted=tracks.first_three, unfitted=tracks.first_three_unfitted,
        )  # fmt: skip
