using System.Text;
using System.Text.Json;
using Bodkin.Approximate;

namespace Bodkin.Cli.Tests.Find;

public sealed class ApproximateFindTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("a garble\nmarvel\n", "-k1 marble", "a garble\n")]
    [InlineData("lap lump\n", "--mismatches 1 -ob lamp", "4:lump\n")]
    [InlineData("xxcablyy\n", "--edits=1 -ob cable", "2:cably\n")]
    [InlineData("fery ferry\n", "-k2 -o ferry", "fery\nferry\n")]
    [InlineData("la\nmp\nlam\r\nlam\r", "-k1 -on lamp", "3:lam\n4:lam\n")]
    [InlineData("МОСКВЕ\nмост\n", "-k1 -i москва", "МОСКВЕ\n")]
    [InlineData("clamps\nlamps lit\n", "-k1 -ow lamp", "lamps\n")]
    [InlineData("lamps\r\nlamps lit\r\namp\r\n", "-k1 -xc lamp", "2\n")]
    [InlineData("lump\nwick\n", "-k1 -v lamp", "wick\n")]
    [InlineData("lump\nwack\nwack lump\n", "-k1 --all-patterns -e lamp -e wick", "wack lump\n")]
    [InlineData("lump wack limp\n", "-k1 --tally -e wick -e lamp", "2\tlamp\n1\twick\n")]
    [InlineData("a\nlump\nb\nlimp\n", "-k1 -m1 -nB1 lamp", "1-a\n2:lump\n")]
    [InlineData("lamps\n", "-k1 -o --match all lamp", "lam\nlamp\nlamps\n")]
    [InlineData("AB\nCE", "--hex --mismatches 1 420A4344", "1:420A4345\n")]
    [InlineData("aXcE", "--hex -i --mismatches 1 41??4344", "0:61586345\n")]
    [InlineData("A\nCD", "--hex -k1 41??42434?", "0:410A4344\n")]
    public void The_other_flags_keep_working(string text, string arguments, string expected) =>
        _box.Pipe(text).Find(arguments.Split(' ')).Is(expected);

    [Fact]
    public void Json_adds_the_distance_and_counts_bytes_as_stored()
    {
        _box.Write("f", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("x\ncafé\n")]);
        _box.Find("-k1", "--json", "cafe", "f")
            .Is("""{"path":"f","line":2,"offset":6,"length":8,"pattern":0,"text":"café","distance":1}""" + "\n");
    }

    [Theory]
    [InlineData("-k2 да", "'да' has length 2, so --edits can be at most 1")]
    [InlineData("--mismatches 99999999999 lamp", "at most 3")]
    [InlineData("-k1 -f list", "list:3: the pattern 'a'")]
    [InlineData("-k2 --hex 4D??", "at most 1")]
    [InlineData("-k1 --mismatches 1 lamp", "cannot be combined")]
    [InlineData("-k1 --match first lamp", "--match first")]
    [InlineData("-k -1 lamp", "whole number")]
    public void Contradictions_are_refused(string arguments, string cause)
    {
        _box.Write("list", "lamp\n\na\n");
        _box.Pipe("lamp\n").Find(arguments.Split(' ')).Fails(cause);
    }

    [Fact]
    public void Windows_and_threads_give_the_hits_of_each_whole_line()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            string letters = seed % 2 == 0 ? "aab" : "aaбб ";
            string[] patterns = [random.GetString(letters, random.Next(4, 8)), random.GetString(letters, 5)];
            string[] lines =
                [.. Enumerable.Range(0, 8).Select(line => random.GetString(letters, random.Next(line == 3 ? 2000 : 12)))];
            _box.Write("f", string.Join('\n', lines));
            var options = new ApproximateOptions
            {
                MaxDistance = random.Next(3),
                Metric = seed % 3 == 0 ? DistanceMetric.Mismatches : DistanceMetric.Edits,
                Kind = seed % 5 == 0 ? MatchKind.Overlapping : MatchKind.LeftmostLongest,
                WholeWords = seed % 4 == 1,
            };
            string[] arguments =
            [
                seed % 3 == 0 ? "--mismatches" : "-k", $"{options.MaxDistance}", "--match", seed % 5 == 0 ? "all" : "longest",
                seed % 4 == 1 ? "-w" : "-F", "-e", patterns[0], "-e", patterns[1], "f",
            ];
            var searcher = ApproximateSearcher.CreateUtf8(patterns, options);
            var hits = lines.Select(line => searcher.FindAll(Encoding.UTF8.GetBytes(line))).ToArray();
            int[] starts = [.. lines.Select((_, line) => lines[..line].Sum(text => Encoding.UTF8.GetByteCount(text) + 1))];
            (int window, int threads) = (random.Next(1, 400), random.Next(1, 4));
            Assert.Equal(
                hits.SelectMany((found, line) => found.Select(hit => hit with { Index = starts[line] + hit.Index })),
                _box.FindInWindows(window, threads, ["--json", .. arguments]).Lines.Select(ReadHit));
            Assert.Equal(lines.Where((_, line) => hits[line].Length > 0), _box.FindInWindows(window, threads, arguments).Lines);
        }
    }

    [Theory]
    [InlineData("abcda", 1, false)]
    [InlineData("abcdabdc", 2, false)]
    [InlineData("abcdabdcbbad", 4, false)]
    [InlineData("abcdabdc", 3, true)]
    public void The_lines_are_those_of_tre_agrep(string pattern, int distance, bool mismatches)
    {
        var random = new Random(distance);
        var lines = Enumerable.Range(0, 2000).Select(_ => random.GetString("abcdABCD ", random.Next(50)) + "\n");
        _box.Write("f", string.Concat(lines));
        string[] costs = mismatches ? ["-D", "99", "-I", "99"] : [];
        var expected = Tool.Run("tre-agrep", ["-k", "-i", "-n", "-E", $"{distance}", .. costs, pattern, "f"], _box.Folder);
        Assert.InRange(expected.Lines.Length, 20, 1900);
        _box.Find("-in", mismatches ? "--mismatches" : "-k", $"{distance}", pattern, "f").Is(expected.Output);
    }

    private static ApproximateHit ReadHit(string json)
    {
        using var hit = JsonDocument.Parse(json);
        int Field(string name) => hit.RootElement.GetProperty(name).GetInt32();
        return new(Field("pattern"), Field("offset"), Field("length"), Field("distance"));
    }
}
