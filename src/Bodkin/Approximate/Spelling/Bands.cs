using Bodkin.Vectors;

namespace Bodkin.Approximate.Spelling;

/// <summary>
/// The cells of the edit table from which two edits can still reach its corner, for one difference in length. A cell is a set of
/// words, one bit each. Every step takes one letter of the shorter word, and is told which words agree with the longer one on
/// three neighbouring diagonals.
/// </summary>
internal interface IBand<TVector>
    where TVector : struct, IVector<TVector>
{
    /// <summary>How far the longer word's letter is ahead on the lowest of the three diagonals.</summary>
    static abstract int LowestDiagonal { get; }

    /// <summary>After the last step: the words that may be within one edit.</summary>
    TVector WithinOne { get; }

    /// <summary>After the last step: the words that may be within two. Once it is empty, it stays so.</summary>
    TVector WithinTwo { get; }

    void Start(TVector all);

    void Step(TVector low, TVector middle, TVector high);
}

/// <summary>Equal lengths: changes and swaps, or one letter dropped and another added.</summary>
internal struct EqualBand<TVector> : IBand<TVector>
    where TVector : struct, IVector<TVector>
{
    private TVector _exact, _one, _two, _ahead, _behind, _firstSwap, _secondSwap;

    public static int LowestDiagonal => -1;

    public readonly TVector WithinOne => _one;

    public readonly TVector WithinTwo => _two;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(TVector all) => _exact = _one = _two = _ahead = all;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(TVector low, TVector middle, TVector high)
    {
        _behind = (_behind & low) | _exact;
        _two = (_two & middle) | _one | (_secondSwap & low) | _behind | _ahead;
        _secondSwap = _one & high;
        _one = (_one & middle) | _exact | (_firstSwap & low);
        _firstSwap = _exact & high;
        _exact &= middle;
        _ahead = (_ahead & high) | _exact;
    }
}

/// <summary>
/// One letter longer: that letter, with a change or swap before or after it. Of a swap only the half on the two diagonals in use
/// is checked, which lets few more words through and saves half of the reading.
/// </summary>
internal struct OneLongerBand<TVector> : IBand<TVector>
    where TVector : struct, IVector<TVector>
{
    private TVector _exact, _changed, _skipped, _both, _swapBefore, _swapAfter;

    public static int LowestDiagonal => 0;

    public readonly TVector WithinOne => _skipped;

    public readonly TVector WithinTwo => _both;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(TVector all) => _exact = _changed = _skipped = _both = all;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(TVector low, TVector middle, TVector high)
    {
        _changed = (_changed & low) | _exact | _swapBefore;
        _both = (_both & middle) | _skipped | _changed | (_swapAfter & low);
        _swapBefore = _exact & middle;
        _swapAfter = _skipped;
        _exact &= low;
        _skipped = (_skipped & middle) | _exact;
    }
}

/// <summary>Two letters longer: both edits are spent on those.</summary>
internal struct TwoLongerBand<TVector> : IBand<TVector>
    where TVector : struct, IVector<TVector>
{
    private TVector _exact, _one, _two;

    public static int LowestDiagonal => 0;

    public readonly TVector WithinOne => default;

    public readonly TVector WithinTwo => _two;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(TVector all) => _exact = _one = _two = all;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(TVector low, TVector middle, TVector high)
    {
        _exact &= low;
        _one = (_one & middle) | _exact;
        _two = (_two & high) | _one;
    }
}
