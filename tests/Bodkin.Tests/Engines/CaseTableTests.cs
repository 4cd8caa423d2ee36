using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Engines;

public class CaseTableTests
{
    [Theory]
    [MemberData(nameof(CaseTable.Names), MemberType = typeof(CaseTable))]
    public void The_oracle_and_the_public_searchers_give_the_stated_hits(string name)
    {
        Case row = CaseTable.Named(name);
        Check<char>(TextForm.Utf16);
        Check<byte>(TextForm.Utf8);
        Check<byte>(TextForm.Raw);

        void Check<T>(TextForm form)
            where T : unmanaged
        {
            T[] text = Units.Of<T>(row.Text);
            Assert.Equal((form, row.HitsIn(form)), (form, Case.Show(row.In(form).Oracle<T>().FindAll(text))));
            Assert.Equal((form, row.HitsIn(form)), (form, Case.Show(row.In(form).Searcher<T>().FindAll(text))));
        }
    }

    [Theory]
    [MemberData(nameof(CaseTable.Names), MemberType = typeof(CaseTable))]
    public void Every_engine_agrees_wherever_the_case_lies(string name)
    {
        Case row = CaseTable.Named(name);

        // Each offset in the widest vector from either end, in short texts and in those long enough for the main path.
        string[] texts =
        [
            .. from offset in Enumerable.Range(0, 66)
               let padding = new string('.', offset)
               let far = new string('.', 250)
               from text in (string[])[padding + row.Text, row.Text + padding, far + padding + row.Text, padding + row.Text + far]
               select text,
        ];
        foreach (TextForm form in Scenario.Forms)
        {
            EveryEngine.AgreesWithOracle(row.In(form), texts);
        }
    }

    [Theory]
    [InlineData(TextForm.Utf16)]
    [InlineData(TextForm.Utf8)]
    [InlineData(TextForm.Raw)]
    public void Padding_past_the_end_never_matches_NULs(TextForm form)
    {
        string[] texts = [.. Enumerable.Range(1, 330).Select(length => new string('q', length))];
        foreach (string[] patterns in (string[][])[["\0\0\0"], ["q\0"], ["\0q", "\0", "qqq\0\0\0\0\0"]])
        {
            Assert.Equal(0, EveryEngine.AgreesWithOracle(new Scenario("NULs", form, patterns, new SearchOptions()), texts));
        }
    }
}
