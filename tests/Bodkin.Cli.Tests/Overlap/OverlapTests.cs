using System.Text;
using static Bodkin.Cli.Tests.Overlap.OverlapSandbox;

namespace Bodkin.Cli.Tests.Overlap;

public sealed class OverlapTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void A_passage_is_whole_and_in_its_places_whatever_the_case_and_punctuation()
    {
        _box.Write("a", $"One two.\n{Passage} three four five six seven eight nine ten");
        _box.Write("b", "THE FERRY left -- the harbour,\r\n  before the “fog” had lifted!");
        _box.Run("overlap", "--json", "a", "b").Is(
            """{"a":"a","b":"b","shareOfA":0.5,"shareOfB":1,"passages":[{"words":10,"a":{"line":2,"offset":9,"length":52},"""
            + $$""" "b":{"line":1,"offset":0,"length":65},"text":"{{Passage}}"}]}""".TrimStart() + "\n");
        _box.Run("overlap", "--passages", "a", "b").Is(
            "  of A    of B  passages  A and B\n 50.0%  100.0%         1  a  b\n"
            + $"    10 words, line 2 of A, line 1 of B: {Passage}\n");
        _box.Run("overlap", "--min-words", "11", "a", "b").Is("", 1);
    }

    [Fact]
    public void Pairs_are_ranked_by_share_at_any_number_of_threads()
    {
        _box.Write("d/a", $"{Passage} a b c d e f g h i j");
        _box.Write("d/b", $"{Passage} k l m");
        _box.Write("d/c", Passage);
        Assert.Equal(["d/b d/c", "d/a d/c", "d/a d/b"], _box.Pairs("-j1", "d").Names());
        Assert.Equal(["d/b d/c", "d/a d/c", "d/a d/b"], _box.Pairs("-j4", "d", "./d/a").Names());
    }

    [Fact]
    public void Short_twins_are_paired_and_files_without_words_are_named()
    {
        _box.Write("a", "we sail today");
        _box.Write("b", "We sail, today.\n");
        _box.Write("c", "");
        _box.Write("d", "");
        _box.Write("e", [1, 0, 2, 0xFF, 0]);
        var outcome = _box.Run("overlap", "a", "b", "c", "d", "e");
        Assert.Equal((0, "100.0%  100.0%         1  a  b"), (outcome.ExitCode, Assert.Single(outcome.Lines[1..])));
        Assert.Matches(@"\A(bodkin: warning: [cde]: no readable text.*\n){3}\z", outcome.Error);
    }

    [Fact]
    public void Scripts_without_spaces_count_by_character()
    {
        _box.Write("a", "今朝は港の船が霧の中を出た");
        _box.Write("b", "昨日、港の船が\n霧の中を進む");
        Assert.Equal("港の船が霧の中を", _box.Pairs("a", "b").OnlyPassage().GetProperty("text").GetString());
    }

    [Theory]
    [InlineData("utf-8", true, "café")]
    [InlineData("utf-16", true, "café 𝒳")]
    [InlineData("utf-16BE", false, "café")]
    [InlineData("utf-32", true, "café 𝒳")]
    [InlineData("windows-1252", false, "café")]
    [InlineData("shift_jis", false, "港の船")]
    public void Places_are_in_the_file_as_stored(string name, bool hasMark, string word)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string shared = $"{word} {Passage} {word}";
        string lines = string.Concat(Enumerable.Repeat($"{word} x\r", 700));
        byte[] before = [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(lines)];
        _box.Write("a", shared);
        _box.Write("b", [.. before, .. encoding.GetBytes(shared)]);
        string[] named = encoding.Preamble.IsEmpty ? ["--encoding", name] : [];
        Assert.Equal(
            $$"""{"line":701,"offset":{{before.Length}},"length":{{encoding.GetByteCount(shared)}}}""",
            _box.Pairs([.. named, "a", "b"]).OnlyPassage().GetProperty("b").GetRawText());
    }

    [Fact]
    public void An_unnamed_code_page_is_read_as_western_with_a_warning()
    {
        _box.Write("a", "café crème");
        _box.Write("b", Encoding.Latin1.GetBytes("CAFÉ CRÈME"));
        _box.Write("c", [.. "café crème "u8, 0xFF]);
        var outcome = _box.Run("overlap", "--json", "a", "b", "c");
        outcome.Says(outcome.Output, 0, "warning: b:", "windows-1252", "--encoding");
        Assert.Equal(["a b", "a c", "b c"], outcome.Pairs().Names());
    }

    [Fact]
    public void A_template_counts_for_nothing_even_inside_the_folder()
    {
        const string Task = "Describe a journey that you have made by water, in your own words.";
        _box.Write("d/task", Task);
        _box.Write("d/a", $"{Task} {Passage}");
        _box.Write("d/b", $"{Task} {Passage} a b c d e f g h i j");
        _box.Write("d/c", $"{Task} I have never been on a boat");
        var pairs = _box.Pairs("d", "--template", "d/task");
        Assert.Equal(["d/a d/b"], pairs.Names());
        Assert.Equal((1, 0.5), (pairs[0].GetProperty("shareOfA").GetDouble(), pairs[0].GetProperty("shareOfB").GetDouble()));
        Assert.Equal(Passage, pairs.OnlyPassage().GetProperty("text").GetString());
    }

    [Fact]
    public void An_archive_is_not_compared_with_itself()
    {
        Array.ForEach(["d/new1", "d/new2", "d/old/x", "d/old/y"], name => _box.Write(name, Passage));
        Assert.Equal(
            ["d/new1 d/new2", "d/new1 d/old/x", "d/new1 d/old/y", "d/new2 d/old/x", "d/new2 d/old/y"],
            _box.Pairs("--against", "d/old", "d").Names());
        Assert.Equal(["d/old/y d/old/x"], _box.Pairs("d/old/y", "--against", "d/old").Names());
    }

    [Fact]
    public void The_rule_for_common_text_says_when_it_applies()
    {
        Array.ForEach(["a", "b", "c"], name => _box.Write($"d/{name}", $"{Passage} {name}"));
        _box.Run("overlap", "--max-documents", "2", "d")
            .Says("", 1, "more than 2", "\"the ferry left", "in 3", "--max-documents");
        Assert.Equal(3, _box.Pairs("--max-documents", "3", "d").Length);
    }

    [Fact]
    public void Bad_input_is_named_and_does_not_stop_the_rest()
    {
        _box.Write("a", Passage);
        _box.Write("b", Passage);
        using (var huge = File.Create(_box.PathOf("huge")))
        {
            huge.Write(Encoding.ASCII.GetBytes(new string('x', 10_000)));
            huge.SetLength((256 << 20) + 1);
        }

        string table = _box.Run("overlap", "a", "b").Output;
        _box.Run("overlap", "a", "nowhere", "b").Says(table, 2, "nowhere", "No such file");
        _box.Run("overlap", "a", "", "b").Says(table, 2, "No such file");
        _box.Run("overlap", "a", "huge", "b").Says(table, 2, "huge", "256 MiB");
        _box.Run("overlap", "a").Says("", 1, "only one document");
        _box.Run("overlap").Fails("no documents");
        _box.Run("overlap", "--min-words", "0", "a").Fails("--min-words");
        _box.Run("overlap", "--min-words", "1001", "a").Fails("--min-words", "1000");
    }

    [Fact]
    public void Names_and_passages_cannot_steer_a_terminal()
    {
        _box.Write("a", "one \e[2J two");
        _box.IsTerminal = true;
        Assert.Contains(@"one \x1B[2J two", _box.Pipe("one 2j two").Run("overlap", "--passages", "a", "-").Output);
    }
}
