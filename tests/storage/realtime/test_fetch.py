import gzip
import threading
import time
from email.utils import formatdate

import pytest

from railway.errors import InputError, PerronError
from storage import limits
from storage.realtime.fetch import KEY_VARIABLE, FetchError, LastReply, Source, fetch
from tests.feeds import answer, serving

KEY = "sesame"


def keyed(address):
    return Source(address, "X-Key", KEY)


def endless(pause):
    def reply(handler):
        handler.send_response(200)
        handler.end_headers()
        while True:
            handler.wfile.write(bytes(1000))
            time.sleep(pause)

    return reply


def cut_short(handler):
    handler.send_response(200)
    handler.send_header("Content-Length", "100")
    handler.end_headers()
    handler.wfile.write(b"half")


def test_a_file_or_a_reply_may_be_in_gzip(tmp_path):
    (tmp_path / "live.pb.gz").write_bytes(gzip.compress(b"feed"))
    assert fetch(Source(str(tmp_path / "live.pb.gz"))) == b"feed"
    with serving(plain=b"feed", packed=gzip.compress(b"feed")) as server:
        assert fetch(Source(f"{server.url}/plain")) == fetch(Source(f"{server.url}/packed"))


def test_the_key_may_come_from_the_environment(monkeypatch):
    monkeypatch.setenv(KEY_VARIABLE, f"Authorization: Bearer {KEY}")
    with serving(live=b"feed") as server:
        fetch(Source.of(f"{server.url}/live"))
    assert server.requests[0]["Authorization"] == f"Bearer {KEY}"


def test_the_key_follows_a_redirect_only_on_the_same_server():
    with serving(live=b"feed") as other, serving(a="/b", b=f"{other.url}/live") as server:
        assert fetch(keyed(f"{server.url}/a")) == b"feed"
    assert [request["X-Key"] for request in server.requests + other.requests] == [KEY, KEY, None]


@pytest.mark.parametrize(
    ("reply", "complaint"),
    [
        (401, "401 Unauthorized"),
        ("/live", "302"),
        (cut_short, "cut short"),
        (lambda handler: handler.wfile.write(KEY.encode()), "reply is broken"),
        (gzip.compress(b"feed")[:-4], "packing is damaged"),
    ],
    ids=["refused", "endless redirect", "cut short", "not HTTP", "bad gzip"],
)
def test_a_failure_is_named_and_the_key_is_not(reply, complaint):
    with serving(live=reply) as server, pytest.raises(PerronError, match=complaint) as caught:
        fetch(keyed(f"{server.url}/live?api_key={KEY}"))
    assert KEY not in str(caught.value)


def test_a_redirect_cannot_lead_to_a_file(tmp_path):
    (tmp_path / "private").write_bytes(b"private")
    with serving(live=(tmp_path / "private").as_uri()) as server, pytest.raises(FetchError):
        fetch(Source(f"{server.url}/live"))


def test_a_bad_source_is_bad_input_and_nothing_is_sent(tmp_path):
    with serving() as server:
        for source in (
            Source(str(tmp_path)),
            Source(str(tmp_path / "absent.pb")),
            Source(tmp_path.as_uri()),
            Source(f"{server.url}/two words"),
            Source(server.url.replace("//", f"//user:{KEY}@")),
            Source(server.url, "X-Key", f"{KEY}\n"),
            Source(server.url, "", KEY),
        ):
            with pytest.raises(InputError) as caught:
                fetch(source)
            assert KEY not in f"{caught.value} {source!r}"
    assert not server.requests


@pytest.mark.parametrize("reply", [endless(0), gzip.compress(bytes(200_000))], ids=["long", "gzip"])
def test_too_large_a_reply_is_refused(monkeypatch, reply):
    monkeypatch.setattr(limits, "REPLY_BYTES", 100_000)
    with serving(live=reply) as server, pytest.raises(InputError, match="the limit"):
        fetch(Source(f"{server.url}/live"))


def test_a_server_that_drips_is_given_up_on(monkeypatch):
    monkeypatch.setattr(limits, "REPLY_SECONDS", 0.3)
    with serving(live=endless(0.02)) as server, pytest.raises(FetchError):
        fetch(Source(f"{server.url}/live"))


def test_a_download_can_be_stopped():
    stop, released = threading.Event(), threading.Event()

    def silent(_):
        stop.set()
        released.wait(limits.REPLY_SECONDS)

    with serving(live=silent) as server:
        with pytest.raises(FetchError, match="no whole reply"):
            fetch(Source(f"{server.url}/live"), stop)
        released.set()


def test_every_member_of_a_gzip_file_is_read():
    with serving(live=gzip.compress(b"one ") + gzip.compress(b"feed")) as server:
        assert fetch(Source(f"{server.url}/live")) == b"one feed"


@pytest.mark.parametrize(
    "reply", [b"", gzip.compress(b"", mtime=0), b"\n<!DOCTYPE html><p>Sign in", b"<html>"]
)
def test_an_empty_reply_or_a_web_page_is_a_failed_download(reply):
    with serving(live=reply) as server, pytest.raises(FetchError, match=r"empty|web page"):
        fetch(Source(f"{server.url}/live"))


def test_a_feed_that_has_not_changed_is_not_sent_again():
    modified = "Tue, 14 May 2024 05:00:00 GMT"
    first = answer(200, {"ETag": '"1"', "Last-Modified": modified}, b"feed")
    with serving(live=first) as server:
        source, last = Source(f"{server.url}/live"), LastReply()
        fetch(source, last=last)
        server.replies["/live"] = answer(304, {})
        assert fetch(source, last=last) == b"feed"
    asked = [(each["If-None-Match"], each["If-Modified-Since"]) for each in server.requests]
    assert asked == [(None, None), ('"1"', modified)]


def test_retry_after_may_be_a_date():
    reply = answer(503, {"Retry-After": formatdate(time.time() + 900, usegmt=True)})
    with serving(live=reply) as server, pytest.raises(FetchError) as caught:
        fetch(Source(f"{server.url}/live"))
    assert 800 < caught.value.retry_after <= 900


def test_an_address_loses_only_its_keys():
    kept = "operatorCode=A%20B&passengerOnly=true&routeKey=7&authority=x&design=&zipcode=1"
    keys = "apiKey", "api_key", "subscription-key", "acl:consumerKey", "access_token", "sig", "code"
    address = f"https://feed.invalid/live?{kept}"
    assert Source(address + "".join(f"&{name}={KEY}" for name in keys)).without_secrets == address
