import doctest
import re

from conftest import CHECKOUT


def test_examples_of_the_manual():
    page = (CHECKOUT / "docs" / "python.md").read_text(encoding="utf-8")
    session = "\n".join(re.findall(r"(?ms)^```pycon\n(.*?)^```$", page))
    test = doctest.DocTestParser().get_doctest(session, {}, "python.md", None, 0)
    names = test.globs
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False)
    assert result.attempted > 10 and not result.failed

    translations = re.findall(r"(?m)^\|.*\| `(.*)` \| `(.*)` \|$", page.split("## From pycddlib")[1])
    assert len(translations) > 5
    for expression, value in translations:
        assert eval(expression, names) == eval(value, names), expression


def test_example_of_the_readme():
    (code,) = re.findall(r"(?ms)^```python\n(.*?)^```$", (CHECKOUT / "README.md").read_text(encoding="utf-8"))
    names = {}
    exec(code, names)
    assert names["table"].best == 522
