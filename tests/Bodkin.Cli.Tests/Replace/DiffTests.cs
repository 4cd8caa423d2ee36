namespace Bodkin.Cli.Tests.Replace;

public sealed class DiffTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("line 1\n", "top\n")]
    [InlineData("2\n", "two\n")]
    [InlineData("line 5\n", "")]
    [InlineData("3\nline ", "-")]
    [InlineData("line 40\n", "end")]
    [InlineData("no such text", "x")]
    [InlineData("line", "line")]
    public void The_hunks_are_those_of_diff(string old, string replacement)
    {
        string text = Samples.NumberedLines(40);
        _box.Write("f", text);
        _box.Write("g", text.Replace(old, replacement));

        Outcome expected = Tool.Run("diff", ["-u", "--label", "f", "--label", "f", "f", "g"], _box.Folder);
        _box.Run("replace", "--diff", old, replacement, "f").Is(expected.Output);
        Assert.Equal(text, File.ReadAllText(_box.PathOf("f")));
    }

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16le", "\uFEFF")]
    [InlineData("utf-16be", "\uFEFF")]
    public void Patch_applies_every_diff(string encoding, string mark)
    {
        // Ċ holds the byte of LF in UTF-16; the last few could pass for the syntax of a diff.
        string[] hits = ["a", "ab", "b\n", "\nc", "\n\n", "c\r\n"];
        string[] others = ["x\n", "y\n", "x\n", "y\r\n", "\n", "\r", "Ċ", "-- f\n", "@@ -", "\\"];
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            string Text(int pieces, int rarity) => string.Concat(Enumerable.Range(0, pieces).Select(_ =>
                random.GetItems(random.Next(rarity) == 0 ? hits : others, 1)[0]));
            var pairs = hits.Where(_ => random.Next(3) > 0).Select(hit => (Old: hit, New: Text(random.Next(3), 2))).ToList();
            string[] texts = [.. Enumerable.Range(0, 30).Select(n => Text(n < 10 ? n / 3 : random.Next(90), 1 + (n % 10)))];
            _box.Write("t", string.Concat(pairs.Select(pair => $"\"{pair.Old}\",\"{pair.New}\"\n")));
            for (int n = 0; n < texts.Length; n++)
            {
                _box.Write($"d/{n}", Samples.Encode(mark + texts[n], encoding));
            }

            Patch(_box.Run("replace", "--diff", "--table", "t", "d"));
            for (int n = 0; n < texts.Length; n++)
            {
                byte[] expected = Samples.Encode(mark + ReplaceNaively(texts[n], pairs), encoding);
                Assert.Equal((seed, n, Convert.ToHexString(expected)), (seed, n, Convert.ToHexString(Read($"d/{n}"))));
            }
        }
    }

    [Fact]
    public void Patch_applies_a_diff_of_many_blocks_and_finds_odd_names()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows forbids these names.");
        string text = Samples.NumberedLines(40_000);
        string[] names = ["d/two words", "d/tab\there", "d/\"quoted\"", "d/back\\slash", "d/new\nline", "d/naïve", "d/end "];
        Array.ForEach(names, name => _box.Write(name, text));

        Patch(_box.Run("replace", "--diff", "77\nline", "!", "d"));
        Assert.All(names, name => Assert.Equal(Samples.Utf8(text.Replace("77\nline", "!")), Read(name)));
    }

    [Fact]
    public void A_hunk_of_megabytes_is_that_of_diff_with_or_without_colour()
    {
        string text = string.Concat(Enumerable.Range(0, 3000).Select(n =>
            $"{n} {(n % 5 < 3 ? "owl" : "cat")}{new string('.', n == 700 ? 1_200_000 : n % 900)}\n"));
        _box.Write("f", text);
        _box.Write("g", text.Replace("owl", "heron"));

        string expected = Tool.Run("diff", ["-u", "--label", "f", "--label", "f", "f", "g"], _box.Folder).Output;
        _box.Run("replace", "--diff", "owl", "heron", "f").Is(expected);
        string colored = _box.Run("replace", "--diff", "--color=always", "owl", "heron", "f").Output;
        Assert.Equal(expected, string.Concat(colored.Split(["\e[1m", "\e[31m", "\e[32m", "\e[36m", "\e[m"], default)));
    }

    [Fact]
    public void A_terminal_gets_colour_and_harmless_text()
    {
        _box.Write("f", Samples.Encode("\uFEFFowl\e[2J\r\n", "utf-16le"));
        _box.IsTerminal = true;
        Assert.EndsWith(
            "\e[31m-owl\\x1B[2J\e[m\n\e[32m+bat\\x1B[2J\e[m\n", _box.Run("replace", "--diff", "owl", "bat", "f").Output);
    }

    private static string ReplaceNaively(string text, List<(string Old, string New)> pairs)
    {
        string result = "";
        while (text.Length > 0)
        {
            var (old, replacement) = pairs.OrderByDescending(pair => pair.Old.Length)
                .FirstOrDefault(pair => text.StartsWith(pair.Old, StringComparison.Ordinal), (Old: text[..1], New: text[..1]));
            (result, text) = (result + replacement, text[old.Length..]);
        }

        return result;
    }

    private byte[] Read(string name) => File.ReadAllBytes(_box.PathOf(name));

    // Without --silent, patch would say if a hunk fitted only at another line.
    private void Patch(Outcome diff)
    {
        Assert.Equal((0, ""), (diff.ExitCode, diff.Error));
        Outcome patched = Tool.Run("patch", ["-p0", "--fuzz=0", "--force"], _box.Folder, diff.Bytes);
        Assert.True(patched.ExitCode == 0 && !patched.Output.Contains("Hunk"), patched.Output + patched.Error);
    }
}
