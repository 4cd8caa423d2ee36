using System.Buffers;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Streaming;

/// <summary>Cuts texts, and feeds the pieces to each streaming form.</summary>
internal static class Pieces
{
    /// <summary>The text in two at every position, then in pieces of one, two, three and seven units.</summary>
    public static IEnumerable<T[][]> EveryCut<T>(T[] text) =>
    [
        .. Enumerable.Range(0, text.Length + 1).Select(cut => (T[][])[text[..cut], text[cut..]]),
        .. ((int[])[1, 2, 3, 7]).Select(size => text.Chunk(size).ToArray()),
    ];

    /// <summary>Seeded patterns and a text, in every form with every mix of options.</summary>
    public static IEnumerable<(Scenario Scenario, string Text)> Scenarios(string alphabetName, int textLength, int rounds)
    {
        Alphabet alphabet = Alphabet.Named(alphabetName);
        return from round in Enumerable.Range(0, rounds)
               from form in Scenario.Forms
               from index in Enumerable.Range(0, Scenario.AllOptions.Length)
               let seed = (1000 * round) + (100 * (int)form) + index
               let random = new Random(seed)
               let patterns = alphabet.Patterns(random, random.Next(1, 7), 1, 5)
               select (new Scenario($"{alphabetName}, seed {seed}", form, patterns, Scenario.AllOptions[index]),
                   alphabet.Text(random, patterns, textLength));
    }

    public static Hit[] Push<T>(PushScanner<T> scanner, IEnumerable<T[]> pieces)
        where T : unmanaged
    {
        List<StreamHit> hits = [];
        foreach (T[] piece in pieces)
        {
            scanner.Push(piece, hits.Add);
        }

        scanner.Complete(hits.Add);
        return AsHits(hits);
    }

    public static T[] Push<T>(PushReplacer<T> replacer, IEnumerable<T[]> pieces)
        where T : unmanaged
    {
        var output = new ArrayBufferWriter<T>();
        foreach (T[] piece in pieces)
        {
            replacer.Push(piece, output);
        }

        replacer.Complete(output);
        return output.WrittenSpan.ToArray();
    }

    public static Hit[] Pull<T>(Searcher<T> searcher, IEnumerable<T[]> pieces)
        where T : unmanaged => AsHits(searcher is Searcher<char> chars
            ? chars.FindAll(new PieceReader(pieces.Cast<char[]>()))
            : ((Searcher<byte>)(object)searcher).FindAll(new PieceStream(pieces.Cast<byte[]>())));

    public static T[] Pull<T>(Replacer<T> replacer, IEnumerable<T[]> pieces)
        where T : unmanaged
    {
        using var writer = new StringWriter();
        using var stream = new MemoryStream();
        (replacer as Replacer<char>)?.Replace(new PieceReader(pieces.Cast<char[]>()), writer);
        (replacer as Replacer<byte>)?.Replace(new PieceStream(pieces.Cast<byte[]>()), stream);
        return stream.ToArray() as T[] ?? Units.Of<T>(writer.ToString());
    }

    public static Hit[] AsHits(IEnumerable<StreamHit> hits) =>
        [.. hits.Select(hit => new Hit(hit.Pattern, checked((int)hit.Offset), hit.Length))];

    public static void Same<TItem, T>(TItem[] expected, TItem[] actual, Scenario scenario, T[][] pieces)
        where T : unmanaged
    {
        if (Difference.Between<TItem>(expected, actual) is string difference)
        {
            Assert.Fail($"{difference}; {scenario}; pieces {string.Join(", ", pieces.Take(80).Select(piece =>
                Units.Show<T>(piece)))}");
        }
    }
}
