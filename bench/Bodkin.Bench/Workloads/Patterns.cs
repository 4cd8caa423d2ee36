using System.Text.RegularExpressions;

namespace Bodkin.Bench.Workloads;

/// <summary>Seeded lists of distinct patterns.</summary>
internal static class Patterns
{
    private static string[] HugeDictionary => field ??= Shuffled(AsciiWords("words-huge.txt"));

    /// <summary>A sample of a large dictionary. The first word has exactly the shortest length.</summary>
    public static string[] Words(int count, int shortest = 6) => Enough(
        count,
        HugeDictionary.Where(word => word.Length == shortest).Take(1)
            .Union(HugeDictionary.Where(word => word.Length >= shortest)));

    /// <summary>Every word of an everyday dictionary, those of one letter included.</summary>
    public static string[] Dense() => AsciiWords("words-common.txt");

    /// <summary>A sample of the Russian corpus's own words of six letters or more, in lower case.</summary>
    public static string[] RussianWords(int count) => Enough(
        count,
        Shuffled([.. Regex.Matches(Corpus.Russian.Chars, "[А-яЁё]{6,}")
            .Select(word => word.Value.ToLowerInvariant()).Distinct()]));

    /// <summary>Pieces of E. coli's genome.</summary>
    public static string[] Kmers(int count, int length) => Pieces(Corpus.EColi.Chars, count, length, length);

    /// <summary>Pieces from random places of a text. None holds part of a surrogate pair, or a replaced invalid byte.</summary>
    public static string[] Pieces(string text, int count, int shortest, int longest)
    {
        var random = new Random(3);
        IEnumerable<string> draws = Enumerable.Range(0, (20 * count) + 100)
            .Select(i => i == 0 ? shortest : random.Next(shortest, longest + 1))
            .Select(length => text.Substring(random.Next(text.Length - longest), length));
        return Enough(count, draws.Where(piece => !piece.Any(unit => char.IsSurrogate(unit) || unit == '\uFFFD')).Distinct());
    }

    /// <summary>Words with a number each, longest first, so that a tool that tries them in turn takes the longest too.</summary>
    public static KeyValuePair<string, string>[] Pairs(int count) =>
        [.. Words(count).OrderByDescending(word => word.Length).Select((word, i) => KeyValuePair.Create(word, $"<{i}>"))];

    private static string[] AsciiWords(string file) =>
        [.. File.ReadLines(Cache.Existing(file)).Where(word => word.Length > 0 && word.All(char.IsAsciiLetter))];

    private static string[] Shuffled(string[] words)
    {
        new Random(2).Shuffle(words);
        return words;
    }

    private static string[] Enough(int count, IEnumerable<string> distinct)
    {
        string[] patterns = [.. distinct.Take(count)];
        return patterns.Length == count
            ? patterns
            : throw new NoResultException($"only {patterns.Length:N0} such patterns", isFault: false);
    }
}
