using System.Text;

namespace Bodkin.Cli.Tests.Find;

/// <summary>
/// What grep cannot be asked about, against a naive search, in windows so small that their edges cut most hits.
/// </summary>
public sealed class HitOracleTests
{
    private static readonly string[] Kinds = ["longest", "first", "all"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Json_and_tally_give_the_naive_hits_at_their_stored_places(int seed)
    {
        using var trial = new Trial(seed, "aab é東\n");
        var encoding = Encoding.GetEncoding(trial.Pick("utf-8", "utf-16le", "utf-16be", "utf-32le"));
        trial.Text = trial.Text.Replace("\n", trial.Pick("\n", "\r\n"));
        byte[] stored = [.. encoding.Preamble, .. encoding.GetBytes(trial.Text)];
        trial.Stored = trial.Pick(stored, stored, Samples.Gzip(stored), Samples.Zstd(stored));
        foreach (string kind in Kinds)
        {
            var hits = trial.Hits(kind);
            var rows = hits.Select(hit =>
            {
                string before = trial.Text[..hit.Index];
                string text = trial.Patterns[hit.Pattern];
                int offset = encoding.GetByteCount('\uFEFF' + before);
                return $$"""{"path":"PATH","line":{{before.Count('\n') + 1}},"offset":{{offset}},"""
                    + $"\"length\":{encoding.GetByteCount(text)},\"pattern\":{hit.Pattern},\"text\":\"{text}\"}}";
            });
            trial.Expect(rows, "--json", "--match", kind);

            var counts = hits.CountBy(hit => hit.Pattern).OrderBy(count => (-count.Value, count.Key));
            trial.Expect(counts.Select(count => $"{count.Value}\t{trial.Patterns[count.Key]}"), "--tally", "--match", kind);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Hex_gives_the_naive_hits_whatever_the_bytes_look_like(int seed)
    {
        static string Hex(string bytes) => Convert.ToHexString(Encoding.Latin1.GetBytes(bytes));
        using var trial = new Trial(seed, "\0\0\n\r\u0080\u00FF", patternsHoldLineEnds: true) { Spell = Hex };
        trial.Text = trial.Pick("", "\u00FF\u00FE", "\u001F\u008B\u0008") + trial.Text;
        trial.Stored = Encoding.Latin1.GetBytes(trial.Text);
        foreach (string kind in Kinds)
        {
            string[] rows = [.. trial.Hits(kind).Select(hit => $"{hit.Index}:{Hex(trial.Patterns[hit.Pattern])}")];
            trial.Expect(rows, "--hex", "--match", kind);
            trial.Expect(rows.Take(3), "--hex", "-m3", "--match", kind);
            trial.Expect([$"{rows.Length}"], rows.Length > 0, "--hex", "-c", "--match", kind);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void All_patterns_selects_the_lines_and_files_that_hold_each(int seed)
    {
        using var trial = new Trial(seed, "aaaabbbb c\n");
        bool HoldsAll(string text) => trial.Patterns.All(text.Contains);
        string[] lines = (trial.Text += "\n").Split('\n')[..^1];
        trial.Stored = Samples.Utf8(trial.Text);
        int count = lines.Count(HoldsAll);
        trial.Expect(lines.Where(HoldsAll), "--all-patterns");
        trial.Expect(lines.Where(line => !HoldsAll(line)), "--all-patterns", "-v");
        trial.Expect([$"{count}"], count > 0, "--all-patterns", "-c");
        trial.Expect([$"{lines.Length - count}"], count < lines.Length, "--all-patterns", "-vc");
        trial.Expect(HoldsAll(trial.Text) ? ["PATH"] : [], "--all-patterns", "-l");
        trial.Expect(HoldsAll(trial.Text) ? [] : ["PATH"], HoldsAll(trial.Text), "--all-patterns", "-L");
        var shown = trial.Hits("longest").Where(hit => HoldsAll(lines[trial.Text.AsSpan(..hit.Index).Count('\n')]));
        trial.Expect(shown.Select(hit => $"{hit.Index}:{trial.Patterns[hit.Pattern]}"), "--all-patterns", "-ob");
    }

    private sealed class Trial : IDisposable
    {
        private readonly Sandbox _box = new();
        private readonly Random _random;

        public Trial(int seed, string alphabet, bool patternsHoldLineEnds = false)
        {
            _random = new Random(seed);
            string letters = patternsHoldLineEnds ? alphabet : alphabet.Replace("\n", "");
            Patterns = [.. Enumerable.Range(0, _random.Next(1, 5)).Select(_ => _random.GetString(letters, _random.Next(1, 4)))];
            Text = _random.GetString(alphabet, Pick(3, 100, 600));
        }

        public string[] Patterns { get; }

        public string Text { get; set; }

        public byte[] Stored { get; set; } = [];

        public Func<string, string> Spell { get; init; } = pattern => pattern;

        public T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

        public List<Hit> Hits(string kind)
        {
            List<Hit> hits = [];
            for (int index = 0; index < Text.Length;)
            {
                var here = Patterns.Select((pattern, number) => new Hit(number, index, pattern.Length))
                    .Where(hit => Text.AsSpan(index).StartsWith(Patterns[hit.Pattern]))
                    .OrderBy(hit => kind switch { "longest" => -hit.Length, "all" => hit.Length, _ => 0 }).ToList();
                hits.AddRange(kind == "all" ? here : here.Take(1));
                index += kind == "all" || here.Count == 0 ? 1 : here[0].Length;
            }

            return hits;
        }

        public void Expect(IEnumerable<string> lines, params string[] options) => Expect(lines, lines.Any(), options);

        /// <summary>From a file and from a slow pipe. PATH in a line stands for the name of either.</summary>
        public void Expect(IEnumerable<string> lines, bool matches, params string[] options)
        {
            string output = string.Concat(lines.Select(line => line + '\n'));
            string[] args = [.. options, .. Patterns.Select(pattern => "-e" + Spell(pattern))];
            _box.Write("f", Stored);
            _box.Input = new Trickle(Stored, _random.Next(), most: 30);
            foreach (var (path, name) in new[] { ("f", "f"), ("-", "(standard input)") })
            {
                _box.FindInWindows(_random.Next(1, 60), _random.Next(1, 4), [.. args, path])
                    .Is(output.Replace("PATH", name), matches ? 0 : 1);
            }
        }

        public void Dispose() => _box.Dispose();
    }
}
