using System.Text;
using System.Text.Json;

namespace Bodkin.Cli.Tests.Find;

/// <summary>Seeded command lines and files, put to both <c>find</c> and GNU <c>grep -F</c>.</summary>
public sealed class GrepDifferentialTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("BODKIN_GREP_ROUNDS") ?? "3", null);

    private static readonly string[][] Flags =
    [
        ["-i", "--ignore-case"], ["-w", "--word-regexp"], ["-x", "--line-regexp"], ["-v", "--invert-match"], ["-c", "--count"],
        ["-l", "--files-with-matches"], ["-L", "--files-without-match"], ["-n", "--line-number"], ["-b", "--byte-offset"],
        ["-o", "--only-matching"], ["-q", "--quiet", "--silent"], ["-s", "--no-messages"], ["-H", "--with-filename"],
        ["-h", "--no-filename"], ["-Z", "--null"], ["-a", "--text", "--binary-files=text"], ["-F"], ["-1", "-2"],
        ["-I", "--binary-files=without-match"], ["--color=always", "--colour=always"], ["--color", "--color=never"],
        ["--line-buffered", "--line-buf"], ["-n"], ["-o"], ["-v"], ["-b"], ["--color=always"],
    ];

    private static readonly string[][] Numbers =
        [["-m", "--max-count"], ["-A", "--after-context"], ["-B", "--before-context"], ["-C", "--context"]];

    private static readonly string[] Globs =
        ["*.c", "*.txt", "[a-c]*", "?.*", "b.txt", "*", "[!a]*", "d/*", "e", "d", "d/", "*/e"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 100)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Files_give_the_same_bytes_and_exit_code(int seed)
    {
        RequireGnuGrep();
        var random = new Random(seed);
        using var box = new Sandbox();
        string[] names = ["a.c", "b.txt", "d/c.txt", "binary", "missing", "-"];
        for (int round = 0; round < Rounds; round++)
        {
            Array.ForEach(names[..3], name => box.Write(name, Text(random)));
            // The NUL comes first, so that windows of every size know of it from the start.
            box.Write("binary", [0, 0, .. Text(random, "ab \0\n")]);
            byte[] input = Text(random);
            string[] paths = [.. random.GetItems(names, random.Next(4)).Distinct()];
            var args = Arguments(random, box, paths);
            args.InsertRange(0, random.Next(5) == 0 ? Filters(random) : []);
            var expected = Tool.Run("grep", ["-F", .. args], box.Folder, input);
            Compare(expected, box.Pipe(input).Find([.. args]), args);
            box.Input = new Trickle(input, round, most: 40);
            Compare(expected, box.FindInWindows(random.Next(1, 80), random.Next(1, 4), [.. args]), args);
        }
    }

    [Fact]
    public void Folders_give_the_same_files()
    {
        RequireGnuGrep();
        var random = new Random(1);
        using var box = new Sandbox();
        Array.ForEach(["a.c", "b.txt", ".hidden", "d/c.txt", "d/e/a.c", "d/e/z", "e/b.txt"], name => box.Write(name, "owl\n"));
        File.CreateSymbolicLink(box.PathOf("d/link.c"), "../a.c");
        Directory.CreateSymbolicLink(box.PathOf("e/d"), "../d");
        string[][] operands = [[], ["."], ["./"], ["d"], ["d/"], ["d//", "e"], ["d/e", "a.c"], ["e/d"], ["a.c"], ["d/link.c"]];
        for (int round = 0; round < 25 * Rounds; round++)
        {
            List<string> args =
                [Pick(random, "-r", "-R"), Pick(random, "-c", "-l", "-n"), .. Filters(random), "owl", .. Pick(random, operands)];
            // grep takes a folder's entries in the order of the disk.
            Compare(Sorted(Tool.Run("grep", ["-F", .. args], box.Folder)), Sorted(box.Find([.. args])), args);
        }
    }

    [Theory]
    [InlineData("-n")]
    [InlineData("-c")]
    [InlineData("-ob")]
    [InlineData("-vc")]
    [InlineData("-I")]
    [InlineData("-Ic")]
    [InlineData("-Il")]
    [InlineData("-anb2")]
    public void A_large_file_turns_binary_where_it_does_for_grep(string option)
    {
        RequireGnuGrep();
        using var box = new Sandbox();
        byte[] text = Samples.Utf8(Samples.NumberedLines(100_000));
        text[700_000] = 0;
        box.Write("f", text);
        List<string> args = [option, "-e", "77", "-e", "line 5", "f"];
        Compare(Tool.Run("grep", ["-F", .. args], box.Folder), box.Find(["-j3", .. args]), args);
    }

    private static void RequireGnuGrep()
    {
        // Before 3.5, grep printed its notice about binary files among the results.
        string banner = Tool.Run("grep", ["--version"], ".").Output.Split('\n')[0];
        bool isRecent = banner.Contains("(GNU grep)")
            && Version.TryParse(banner.Split(' ')[^1], out var version) && version >= new Version(3, 5);
        Assert.SkipUnless(isRecent, "GNU grep 3.5 or later is not installed.");
    }

    private static void Compare(Outcome grep, Outcome bodkin, List<string> args)
    {
        static string Show(Outcome outcome) =>
            $"exit {outcome.ExitCode}, {outcome.Error.Count('\n')} messages\n{Encoding.Latin1.GetString(outcome.Bytes)}";
        var (expected, actual) = (Show(grep), Show(bodkin));
        if (expected != actual)
        {
            int from = Math.Max(0, expected.AsSpan().CommonPrefixLength(actual) - 40);
            string Excerpt(string all) => JsonSerializer.Serialize(all[from..Math.Min(all.Length, from + 120)]);
            Assert.Fail($"'{string.Join("' '", args)}'\ngrep:   {Excerpt(expected)} {grep.Error}\n"
                + $"bodkin: {Excerpt(actual)} {bodkin.Error}");
        }
    }

    private static Outcome Sorted(Outcome outcome) =>
        outcome with { Bytes = Samples.Utf8(string.Join('\n', outcome.Lines.Order(StringComparer.Ordinal))) };

    private static List<string> Arguments(Random random, Sandbox box, string[] paths)
    {
        List<string> args = [];
        for (int count = random.Next(6); count > 0; count--)
        {
            string number = $"{random.Next(4)}";
            string[] name = Pick(random, Numbers);
            string[] option = random.Next(4) > 0
                ? [Pick(random, Pick(random, Flags))]
                : Pick<string[]>(random, [name[0], number], [name[0] + number], [name[1], number], [$"{name[1]}={number}"]);
            bool bundles =
                args is [.., ['-', not '-', ..] last] && char.IsLetter(last[^1]) && option[0][1] != '-' && random.Next(2) == 0;
            if (bundles)
            {
                args[^1] += option[0][1..];
            }

            args.AddRange(option[(bundles ? 1 : 0)..]);
        }

        string[] patterns = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Word(random, "aabAB -_", random.Next(1, 4)))];
        box.Write("list", random.Next(20) == 0 ? "" : string.Join('\n', patterns) + Pick(random, "", "\n"));
        return random.Next(4) switch
        {
            0 => [.. args, "--", string.Join('\n', patterns), .. paths],
            1 => [.. paths, .. patterns.SelectMany(pattern => new[] { "-e", pattern }), .. args],
            2 => [.. args, .. patterns.Select(pattern => Pick(random, "-e", "--regexp=") + pattern), .. paths],
            _ => ["-f", "list", .. args, .. paths],
        };
    }

    private static string[] Filters(Random random) =>
        [.. random.GetItems(["--include=", "--exclude=", "--exclude-dir="], random.Next(4)).Select(f => f + Pick(random, Globs))];

    private static byte[] Text(Random random, string? alphabet = null)
    {
        alphabet ??= Pick(random, "ab\n", "aabAB -_\n\n", "abcdefg  \n\n\n", "aaaaaaaaaaaabbbbbbb   AB-cdef\n");
        return Samples.Utf8(Word(random, alphabet, Pick(random, 0, 1, 5, 40, 150, 400)));
    }

    private static string Word(Random random, string alphabet, int length) => random.GetString(alphabet, length);

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
