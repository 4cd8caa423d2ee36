namespace Bodkin.Hashing.Passages;

internal static class RunHashes
{
    public static int CountIn(ReadOnlySpan<int> words, int length) => Math.Max(words.Length - length + 1, 0);

    /// <summary>Fills <paramref name="keys"/> with 32 well-mixed bits of the hash of each of the first runs of words.</summary>
    public static void Write(ReadOnlySpan<int> words, int length, PolynomialHash hash, Span<int> keys)
    {
        if (keys.IsEmpty)
        {
            return;
        }

        // Each step waits for the one before, so two windows go at once: one from the start, and one from the middle.
        RollingWindow window = hash.CreateWindow(length);
        int middle = keys.Length / 2;
        (ulong first, ulong second) = (hash.Compute(words[..length]), hash.Compute(words.Slice(middle, length)));
        (keys[0], keys[middle]) = (Mix(first), Mix(second));
        for (int start = 0, other = middle; other + 1 < keys.Length; start++, other++)
        {
            first = window.RollNarrow(first, (uint)words[start], (uint)words[start + length]);
            second = window.RollNarrow(second, (uint)words[other], (uint)words[other + length]);
            keys[start + 1] = Mix(first);
            keys[other + 1] = Mix(second);
        }
    }

    // The last word is merely added, so runs that differ only there would have neighbouring hashes.
    private static int Mix(ulong hash) => (int)((hash * 0x9E3779B97F4A7C15) >> 32);
}
