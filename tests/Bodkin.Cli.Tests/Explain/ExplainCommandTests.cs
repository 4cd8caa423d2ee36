using System.Text.Json;

namespace Bodkin.Cli.Tests.Explain;

public sealed class ExplainCommandTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void The_table_shows_all_algorithms_side_by_side() => _box.Run("explain", "aaaaaaaaab", new string('a', 100)).Is("""
        algorithm     hits  comparisons  lookups  preprocessing
        naive            0          910        0  none
        kmp              0          191        0  failure table: 10 entries, 17 comparisons
        z                0          190        0  Z array: 10 entries, 17 comparisons
        rabin-karp       0            0       91  1 pattern hash
        boyer-moore      0           91       91  bad-character table: 2 entries; good-suffix table: 11
        shift-or         0            0      100  3 masks of 10 bits
        aho-corasick     0            0      191  trie with failure links: 11 nodes
        suffix-array     0           60        0  100 suffixes of the text sorted

        No hits.

        """);

    [Theory]
    [InlineData("aa", "aaaa", new[] { 0, 1, 2 })]
    [InlineData("abc", "ab", new int[0])]
    [InlineData("a", "", new int[0])]
    [InlineData("$#", "#$#$#", new[] { 1, 3 })]
    [InlineData("Aa", "BBAa", new[] { 2 })]
    [InlineData("😀é", "東😀é😀é", new[] { 1, 3 })]
    public void Json_gives_every_start_for_each_algorithm(string pattern, string text, int[] starts)
    {
        var rows = Json(pattern, text);

        Assert.Equal(
            ["naive", "kmp", "z", "rabin-karp", "boyer-moore", "shift-or", "aho-corasick", "suffix-array"],
            rows.Select(row => row.GetProperty("algorithm").GetString()));
        Assert.All(rows, row => Assert.Equal(starts, Numbers(row, "hits")));
    }

    [Fact]
    public void A_byte_that_is_not_utf8_matches_only_itself() =>
        Assert.All(Json("\udcff", "\udcfe\udcff\ufffd"), row => Assert.Equal([1], Numbers(row, "hits")));

    [Fact]
    public void Json_can_be_of_one_algorithm() => _box.Run("explain", "--json", "--algorithm=naive", "ab", "abab").Is(
        """{"algorithm":"naive","hits":[0,2],"patterns":[0,0],"comparisons":5,"lookups":0,"preprocessing":"none"}""" + "\n");

    [Fact]
    public void Several_patterns_go_to_the_algorithms_that_take_several()
    {
        var rows = Json("-e", "hers", "-e", "she\nhe", "ushers");

        Assert.Equal(
            ["rabin-karp", "aho-corasick", "suffix-array"], rows.Select(row => row.GetProperty("algorithm").GetString()));
        Assert.All(rows, row => Assert.Equal([1, 2, 2], Numbers(row, "hits")));
        Assert.All(rows, row => Assert.Equal([1, 2, 0], Numbers(row, "patterns")));
    }

    [Fact]
    public void Steps_show_the_table_the_pattern_under_the_text_and_why_it_shifts() => Assert.EndsWith(
        """
        Failure table: the longest border of each prefix
          index    0  1  2
          pattern  a  a  b
          border   0  1  0

        Steps 1-3, pattern at 0
          text     a a a b
          pattern  a a b
                   = = x
          text[2] 'a' ≠ pattern[2] 'b'.
          'aa' has the border 'a', which stays matched: shift by 1.

        Steps 4-5, pattern at 1
          text     a a a b
          pattern    a a b
                     ~ = =
          text[3] 'b' = pattern[2] 'b'.
          Hit: 'aab' at 1.
          'aab' has no border: shift by 3.

        5 comparisons, 0 lookups. 1 hit, at 1.

        """,
        _box.Run("explain", "--algorithm", "kmp", "aab", "aaab").Output);

    [Theory]
    [InlineData("naive", "ab", "aab", "Shift by 1, and start again.")]
    [InlineData("z", "aaba", "aabaaba", "Start 1 is index 1 of the Z box, and Z[1] = 1.\n  That ends inside the box")]
    [InlineData("z", "aaba", "aabaaba", "Z[3] = 1.\n  That reaches the box's edge")]
    [InlineData("rabin-karp", "Aa", "BB", "the hash is 2144.\n  'Aa' has the same hash.")]
    [InlineData("rabin-karp", "Aa", "BB", "A collision")]
    [InlineData("boyer-moore", "abc", "xxxabc", "'x' is not in the pattern, which allows a shift of 3.")]
    [InlineData("boyer-moore", "abab", "bbabab", "Good suffix: 'bab' matched, which allows 2. Shift by 2.")]
    [InlineData("boyer-moore", "abab", "ababab", "By Galil's rule, 'ab' will not be compared again.")]
    [InlineData("shift-or", "aba", "aba", "OR in 010 for 'a': 010.\n  The prefix 'aba' ends here, the longest of 2.")]
    [InlineData("aho-corasick", "she\nhers", "shers", "'she' has no edge 'r'.\n  Take its failure link to 'he': shift by 1.")]
    [InlineData("suffix-array", "an", "banana", "The suffix of rank 3 sorts after the pattern.")]
    public void Each_algorithm_gives_its_own_reasons(string name, string pattern, string text, string reason) =>
        Assert.Contains(reason, _box.Run("explain", "--algorithm", name, pattern, text).Output);

    [Fact]
    public void Wide_and_invisible_characters_line_up_and_stay_harmless() => Assert.Contains(
        $"""
          text     東 ␛ U+202E {"◌\u0301"} ␣ a
          pattern                ␣ a
        """,
        _box.Run("explain", "--algorithm", "naive", " a", "東\e\u202e\u0301 a").Output);

    [Fact]
    public void A_long_text_is_shown_around_the_pattern()
    {
        string text = new string('a', 299).Insert(150, "b");
        string[] lines = _box.Run("explain", "--algorithm", "naive", "b", text).Lines;
        int scene = Array.IndexOf(lines, "Step 151, pattern at 150");

        Assert.Matches("^  text     …( a)+ b( a)+ …$", lines[scene + 1]);
        Assert.Equal(lines[scene + 1].IndexOf('b'), lines[scene + 2].IndexOf('b'));
        Assert.InRange(lines[scene + 1].Length, 60, 80);
    }

    [Theory]
    [InlineData(1, 301, "--algorithm=z", "text has 301", "300")]
    [InlineData(65, 1, "--algorithm=z", "pattern has 65", "64")]
    [InlineData(1, 301, "--html=never.html", "text has 301", "300")]
    [InlineData(1, 100_001, "--json", "text has 100001", "100000")]
    [InlineData(1_001, 1, "--json", "pattern has 1001", "1000")]
    public void Input_past_a_limit_is_refused(int pattern, int text, string option, string size, string limit) =>
        _box.Run("explain", option, new string('a', pattern), new string('a', text)).Fails(size, $"is {limit}");

    [Fact]
    public void Bad_command_lines_name_the_cause()
    {
        _box.Run("explain", "a").Fails("a pattern and a text", "1 argument");
        _box.Run("explain", "-e", "a", "b", "c").Fails("only a text", "2 arguments");
        _box.Run("explain", "", "a").Fails("empty");
        _box.Run("explain", "--algorithm", "grep", "a", "a").Fails("'grep'", "boyer-moore");
        _box.Run("explain", "--algorithm", "kmp", "-e", "a", "-e", "b", "ab").Fails("kmp takes one pattern", "aho-corasick");
        _box.Run(["explain", .. Enumerable.Repeat("-ea", 21), "a"]).Fails("21 patterns", "20");
    }

    [Fact]
    public void A_page_replaces_no_other_kind_of_file_and_a_failure_names_its_path()
    {
        string notes = _box.Write("notes.txt", "mine");
        _box.Run("explain", "--html", notes, "a", "a").Fails("notes.txt");
        Assert.Equal("mine", File.ReadAllText(notes));

        var outcome = _box.Run("explain", "--html", _box.PathOf("missing/page.html"), "a", "a");
        Assert.Equal(2, outcome.ExitCode);
        Assert.EndsWith("page.html: No such file or directory\n", outcome.Error);
    }

    private static int[] Numbers(JsonElement row, string name) =>
        [.. row.GetProperty(name).EnumerateArray().Select(number => number.GetInt32())];

    private JsonElement[] Json(params string[] args)
    {
        var outcome = _box.Run(["explain", "--json", .. args]);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.NotEmpty(outcome.Lines);
        return Array.ConvertAll(outcome.Lines, line => JsonElement.Parse(line));
    }
}
