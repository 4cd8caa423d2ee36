namespace Bodkin.Indexing;

/// <summary>Builds suffix arrays in memory, in linear time.</summary>
public static class SuffixArray
{
    /// <summary>Sorts the suffixes of bytes.</summary>
    /// <param name="text">It is not copied, and must not change while the array is built or used.</param>
    /// <param name="threads">At most this many threads share the work.</param>
    public static SuffixArray<byte> Create(ReadOnlyMemory<byte> text, int threads = 1) => new(text, threads);

    /// <summary>Sorts the suffixes of UTF-16 text, by code unit.</summary>
    /// <inheritdoc cref="Create(ReadOnlyMemory{byte}, int)"/>
    public static SuffixArray<char> Create(ReadOnlyMemory<char> text, int threads = 1) => new(text, threads);

    /// <inheritdoc cref="Create(ReadOnlyMemory{byte}, int)"/>
    public static SuffixArray<byte> Create(byte[] text, int threads = 1)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(text, threads);
    }

    /// <inheritdoc cref="Create(ReadOnlyMemory{char}, int)"/>
    public static SuffixArray<char> Create(string text, int threads = 1)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(text.AsMemory(), threads);
    }

    /// <inheritdoc cref="SuffixArray{T}.CountEach"/>
    public static long[] CountEach(this SuffixArray<char> array, IEnumerable<string> patterns)
    {
        ArgumentNullException.ThrowIfNull(array);
        ArgumentNullException.ThrowIfNull(patterns);
        return array.CountEach(patterns.Select(pattern => pattern.AsMemory()));
    }

    /// <inheritdoc cref="SuffixArray{T}.CountEach"/>
    public static long[] CountEach(this SuffixArray<byte> array, IEnumerable<byte[]> patterns)
    {
        ArgumentNullException.ThrowIfNull(array);
        ArgumentNullException.ThrowIfNull(patterns);
        return array.CountEach(patterns.Select(pattern => new ReadOnlyMemory<byte>(pattern)));
    }

    /// <summary>The longest string that occurs in both texts; of several, the one that sorts first.</summary>
    /// <exception cref="ArgumentException">The two together are longer than an array can be.</exception>
    public static CommonSubstring FindLongestCommonSubstring(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) =>
        Longest(first, second);

    /// <inheritdoc cref="FindLongestCommonSubstring(ReadOnlySpan{byte}, ReadOnlySpan{byte})"/>
    public static CommonSubstring FindLongestCommonSubstring(ReadOnlySpan<char> first, ReadOnlySpan<char> second) =>
        Longest(first, second);

    private static CommonSubstring Longest<T>(ReadOnlySpan<T> first, ReadOnlySpan<T> second)
        where T : unmanaged
    {
        if ((long)first.Length + second.Length > Array.MaxLength)
        {
            throw new ArgumentException($"The two texts together are longer than {Array.MaxLength} units.", nameof(second));
        }

        var joined = new SuffixArray<T>((T[])[.. first, .. second], threads: 1);
        ReadOnlySpan<int> suffixes = joined.Suffixes, lcp = joined.Lcp;

        // No unit is free to part the texts, so the best partner need not be a neighbour: carry the best of each text along.
        (int Index, int Shared) inFirst = default, inSecond = default;
        CommonSubstring best = default;
        for (int rank = 0; rank < suffixes.Length; rank++)
        {
            inFirst.Shared = Math.Min(inFirst.Shared, lcp[rank]);
            inSecond.Shared = Math.Min(inSecond.Shared, lcp[rank]);
            int rest = first.Length - suffixes[rank];
            CommonSubstring here;
            if (rest > 0)
            {
                here = new(suffixes[rank], inSecond.Index, Math.Min(rest, inSecond.Shared));
                inFirst = rest > inFirst.Shared ? (suffixes[rank], rest) : inFirst;
            }
            else
            {
                here = new(inFirst.Index, -rest, inFirst.Shared);
                inSecond = (-rest, int.MaxValue);
            }

            best = here.Length > best.Length ? here : best;
        }

        return best;
    }
}
