"""Uses the pages that page.test has left in the working folder."""

from browser import new_tab

PORT = "cfg.port may be used uninitialized"
TOTAL = "total is used uninitialized"


def expect(actual, expected):
    if actual != expected:
        raise AssertionError(f"got {actual!r}, expected {expected!r}")


def listed(tab):
    return tab.texts(".row p:first-child")


def current_step(tab):
    return tab.texts("[aria-current] b")


def shows_the_path_across_files(tab):
    expect(listed(tab), [PORT, TOTAL])
    expect(tab.texts("h2"), [PORT])
    expect(tab.texts("h3 .where"), ["src/net.c", "src/parse.c", "src/net.c"])
    numbers = tab.texts(".step b")
    expect(numbers, [str(i + 1) for i in range(len(numbers))])
    expect(tab.texts(".line.read .text"), ["  return listen_on(cfg.port);"])


def keeps_source_as_text(tab):
    expect(tab.texts("img"), [])
    expect(tab.texts(".comment")[0], '/* </script><img src="x"> stays text */')


def is_walked_by_keyboard(tab):
    tab.press("ArrowLeft", "ArrowRight", "n")
    expect(current_step(tab), ["3"])
    tab.press("p")
    expect(current_step(tab), ["2"])
    tab.press("ArrowDown", "j")
    expect((tab.texts("h2"), current_step(tab)), ([TOTAL], ["1"]))
    tab.press("k")
    expect(tab.texts("h2"), [PORT])


def filters_by_text(tab):
    tab.press("/", *"AVER tot")
    expect((listed(tab), tab.texts("h2")), ([TOTAL], [TOTAL]))
    tab.press("j")
    expect(tab.texts("#path"), ["No finding matches the filters."])


def filters_by_level(tab):
    tab.click("input[value=maybe]")
    expect(listed(tab), [TOTAL])
    expect(tab.texts("#count"), ["1 of 2 findings"])


def filters_by_file(tab):
    tab.evaluate("document.getElementById('file').focus()")
    tab.press(*"src/s")
    expect(listed(tab), [TOTAL])


def links_to_a_finding(tab):
    tab.click("#row-1")
    tab.open("server.html", tab.evaluate("location.hash"))
    expect(tab.texts("h2"), [TOTAL])


def has_two_themes(tab):
    background = "getComputedStyle(document.body).backgroundColor"
    light = tab.evaluate(background)
    tab.prefer("dark")
    tab.open("server.html")
    expect(tab.evaluate(background) == light, False)
    tab.press("t")
    expect(tab.evaluate(background), light)


def says_when_it_is_empty(tab):
    tab.press("j", "n")
    expect(tab.texts("#path"), ["No reads of uninitialized memory to report."])


def draws_only_the_rows_in_view(tab):
    expect(tab.texts("#count"), ["5,000 of 5,000 findings"])
    tab.press("End")
    expect(listed(tab)[-1], "v5000 is used uninitialized")
    expect(len(listed(tab)) < 100, True)
    tab.press("/", *"v4321")
    expect(listed(tab), ["v4321 is used uninitialized"])


USES = {
    "server.html": [
        shows_the_path_across_files,
        keeps_source_as_text,
        is_walked_by_keyboard,
        filters_by_text,
        filters_by_level,
        filters_by_file,
        links_to_a_finding,
        has_two_themes,
    ],
    "clean.html": [says_when_it_is_empty],
    "many.html": [draws_only_the_rows_in_view],
}


def main():
    with new_tab() as tab:
        tab.prefer("light")
        for page, uses in USES.items():
            for use in uses:
                tab.open(page)
                use(tab)
        expect(tab.announced("Runtime.exceptionThrown"), [])
        expect(tab.announced("Log.entryAdded"), [])
        fetched = {
            sent["request"]["url"].rsplit("/", 1)[-1]
            for sent in tab.announced("Network.requestWillBeSent")
        }
        expect(fetched, set(USES))


if __name__ == "__main__":
    main()
