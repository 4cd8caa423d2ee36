namespace Bodkin.Classic;

/// <summary>The caller's comparer or, without one, the type's own equality in the form that the compiler can inline.</summary>
internal readonly struct Equality<T>(IEqualityComparer<T>? comparer)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(T left, T right) =>
        comparer is null ? EqualityComparer<T>.Default.Equals(left, right) : comparer.Equals(left, right);

    /// <summary>Null hashes to 0, as in the framework's sets: most comparers refuse to hash it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint HashOf(T element) =>
        element is null ? 0
        : (uint)(comparer is null ? EqualityComparer<T>.Default.GetHashCode(element) : comparer.GetHashCode(element));

    /// <summary>Compares a pattern with the text at one start, from the left, up to the first difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MatchLength<TObserver>(ReadOnlySpan<T> pattern, ReadOnlySpan<T> text, int start, int known, TObserver observer)
        where TObserver : ISearchObserver
    {
        int length = known;
        for (; length < pattern.Length && start + length < text.Length; length++)
        {
            bool equal = Holds(text[start + length], pattern[length]);
            observer.Compared(start + length, length, equal);
            if (!equal)
            {
                break;
            }
        }

        return length;
    }
}
