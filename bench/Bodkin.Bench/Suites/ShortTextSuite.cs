using System.Buffers;
using System.Text;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Suites;

/// <summary>The cost of one call on a short string: <c>TryFind</c> against <c>IndexOfAny</c>.</summary>
internal static class ShortTextSuite
{
    // Too many for the branch predictor to learn by heart.
    private const int TextCount = 8192;

    public static Suite Suite => new(
        "Short strings",
        Unit.Nanoseconds,
        [SearchValuesName],
        [
            .. from count in (int[])[1, 5, 1_000]
               from length in (int[])[16, 64, 200]
               from withHit in (bool[])[false, true]
               select new Race(
                   $"short/{Race.Label(count)}-{length}-{(withHit ? "hit" : "miss")}",
                   $"{count:N0} {(count == 1 ? "word" : "words")} in {length} characters, {(withHit ? "a" : "no")} hit",
                   heat => Enter(heat, Patterns.Words(count), length, withHit),
                   Target.AtLeast(1, SearchValuesName)),
        ])
    { AtBothWidths = true };

    private static void Enter(Heat heat, string[] words, int length, bool withHit)
    {
        Searcher<char> searcher = Searcher.Create(words);
        var peer = SearchValues.Create(words, StringComparison.Ordinal);
        string[] texts = [.. Texts(words, peer, length, withHit).Take(TextCount)];
        heat.Plan = searcher.Plan;
        heat.Enter(Calls(Contender.Bodkin, texts, some => FirstHits(searcher, some)));
        if (heat.WithPeers)
        {
            heat.Enter(Calls(SearchValuesName, texts, some => FirstHits(peer, some)));
        }
    }

    private static Contender Calls(string name, string[] texts, Func<ReadOnlySpan<string>, Answer> run) =>
        new(name, () => Lap.Time(() => run(texts))) { Work = texts.Length, WarmUp = () => run(texts.AsSpan(0, 256)) };

    /// <summary>Pieces of English without a hit, into each of which a word may then be put at a random place.</summary>
    private static IEnumerable<string> Texts(string[] words, SearchValues<string> values, int length, bool withHit)
    {
        var random = new Random(4);
        byte[] english = Corpus.English.Bytes;
        string[] fitting = Array.FindAll(words, word => word.Length <= length);
        while (true)
        {
            string text = Encoding.ASCII.GetString(english, random.Next(english.Length - length), length);
            if (!text.AsSpan().ContainsAny(values))
            {
                string word = withHit ? fitting[random.Next(fitting.Length)] : "";
                yield return text[word.Length..].Insert(random.Next(length - word.Length + 1), word);
            }
        }
    }

    private static Answer FirstHits(Searcher<char> searcher, ReadOnlySpan<string> texts)
    {
        Answer answer = default;
        foreach (string text in texts)
        {
            if (searcher.TryFind(text, out Hit hit))
            {
                answer = answer.Add(hit.Index);
            }
        }

        return answer;
    }

    private static Answer FirstHits(SearchValues<string> values, ReadOnlySpan<string> texts)
    {
        Answer answer = default;
        foreach (string text in texts)
        {
            if (text.AsSpan().IndexOfAny(values) is >= 0 and int index)
            {
                answer = answer.Add(index);
            }
        }

        return answer;
    }
}
