using System.Text;

namespace Bodkin.Bench.Suites;

/// <summary>What <c>IgnoreCase</c> with <c>WholeWords</c> costs, against the plain search for the same patterns.</summary>
internal static class OptionsSuite
{
    private const string Plain = "plain";
    private const int CheckedLength = 4 << 20;

    private static readonly SearchOptions Both = new() { IgnoreCase = true, WholeWords = true };

    public static Suite Suite => new(
        "Ignoring case, whole words",
        Unit.GigaunitsPerSecond,
        [Plain],
        [
            .. from utf8 in (bool[])[true, false]
               from count in (int[])[1, 10, 100, 1_000, 10_000, 100_000]
               let what = count == 1 ? "word in English" : "words in English"
               select Options(utf8, count, what, Corpus.English, () => Patterns.Words(count)),
            Options(utf8: true, 1_000_000, "hashes in a log", Corpus.HashLog, () => [.. Logs.Hashes(1_000_000)]),
        ]);

    private static Race Options(bool utf8, int count, string what, Corpus corpus, Func<string[]> patterns) => new(
        $"options/{(utf8 ? "utf8" : "utf16")}-{Race.Label(count)}",
        $"{count:N0} {what}, {(utf8 ? "UTF-8" : "UTF-16")}",
        heat =>
        {
            if (utf8)
            {
                Enter(new TextRace<byte>(heat, corpus.Bytes), patterns(), Searcher.CreateUtf8, Encoding.ASCII.GetString);
            }
            else
            {
                Enter(new TextRace<char>(heat, corpus.Chars.AsMemory()), patterns(), Searcher.Create, text => new(text));
            }
        },
        Target.AtLeast(0.6, Plain));

    private static void Enter<T>(
        TextRace<T> race,
        string[] patterns,
        Func<string[], SearchOptions?, Searcher<T>> create,
        Func<ReadOnlySpan<T>, string> decode)
        where T : unmanaged
    {
        Searcher<T> searcher = create(patterns, Both);
        race.EnterCount(searcher);
        race.EnterCount(create(patterns, null), Plain);
        if (race.Heat.WithPeers)
        {
            ReadOnlySpan<T> head = race.Text.Span[..CheckedLength];
            searcher.Ends(head).MustBe(LookUpEachWord(decode(head), patterns), Contender.Bodkin);
        }
    }

    // The corpora have no word characters outside ASCII.
    private static Answer LookUpEachWord(string text, string[] patterns)
    {
        var listed = new HashSet<string>(patterns, StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        Answer answer = default;
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            if (end == text.Length || !(char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
            {
                answer = end > start && listed.Contains(text.AsSpan(start..end)) ? answer.Add(end) : answer;
                start = end + 1;
            }
        }

        return answer;
    }
}
