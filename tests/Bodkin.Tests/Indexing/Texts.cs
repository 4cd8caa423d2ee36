namespace Bodkin.Tests.Indexing;

/// <summary>Seeded texts with the structure that suffix sorting is sensitive to, and naive answers about them.</summary>
internal static class Texts
{
    /// <summary>Single symbols, runs and copies of earlier stretches, in a mix that depends on the seed.</summary>
    public static byte[] Repetitive(Random random, int length, ReadOnlySpan<byte> alphabet)
    {
        List<byte> text = [];
        int rarity = random.GetItems([2, 10, 100, 100_000], 1)[0], longest = random.GetItems([4, 20, 300], 1)[0];
        while (text.Count < length)
        {
            if (text.Count == 0 || random.Next(rarity) > 0)
            {
                text.Add(alphabet[random.Next(alphabet.Length)]);
                continue;
            }

            int distance = 1 + random.Next(random.Next(2) == 0 ? Math.Min(3, text.Count) : text.Count);
            for (int count = random.Next(longest); count > 0; count--)
            {
                text.Add(text[^distance]);
            }
        }

        return [.. text.Take(length)];
    }

    public static byte[] Alphabet(Random random) => random.Next(5) switch
    {
        0 => [0, 255],
        1 => [0, 1, 254, 255],
        2 => [.. "ab"u8],
        3 => [.. "abcdefghij \n"u8],
        _ => [.. Enumerable.Range(0, 256).Select(value => (byte)value)],
    };

    public static byte[] Fibonacci(int length)
    {
        (byte[] shorter, byte[] longer) = ([(byte)'a'], [.. "ab"u8]);
        while (longer.Length < length)
        {
            (shorter, longer) = (longer, [.. longer, .. shorter]);
        }

        return longer[..length];
    }

    /// <summary>Usually a piece of the text, sometimes with one unit changed.</summary>
    public static T[] Pattern<T>(Random random, T[] text, int longest)
    {
        if (text.Length == 0)
        {
            return new T[1];
        }

        int start = random.Next(text.Length);
        T[] pattern = text[start..Math.Min(text.Length, start + 1 + random.Next(longest))];
        if (random.Next(3) == 0)
        {
            pattern = random.Next(2) == 0 ? pattern : [.. pattern, default!];
            pattern[random.Next(pattern.Length)] = text[random.Next(text.Length)];
        }

        return pattern;
    }

    public static int[] Occurrences<T>(T[] text, T[] pattern)
        where T : IEquatable<T> => [.. Enumerable.Range(0, text.Length).Where(start => text.AsSpan(start).StartsWith(pattern))];
}
