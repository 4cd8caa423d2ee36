namespace Bodkin.Classic;

/// <summary>
/// The stretch [Left, Right) of a text that equals a prefix of the pattern and reaches furthest right. Moving it both searches a
/// text and, run over the pattern itself, fills the Z array.
/// </summary>
internal record struct ZBox(int Left, int Right)
{
    /// <summary>How much of the pattern matches at a start. Starts must come in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Measure<T, TObserver>(
        ReadOnlySpan<T> pattern, int[] z, ReadOnlySpan<T> text, int start, Equality<T> equality, TObserver observer)
        where TObserver : ISearchObserver
    {
        int length = 0;
        if (start < Right)
        {
            length = Math.Min(z[start - Left], Right - start);
            observer.Mirrored(start, start - Left, length);
        }

        // A match that ends inside the box ends where its mirror did. Only one that reaches the edge can go on.
        if (start + length >= Right)
        {
            length = equality.MatchLength(pattern, text, start, length, observer);
            (Left, Right) = (start, start + length);
        }

        observer.Measured(start, length, this);
        return length;
    }
}
