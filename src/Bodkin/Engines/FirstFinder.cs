namespace Bodkin.Engines;

/// <summary>Finds the first candidate of a short text, without scratch memory and without a guard.</summary>
internal abstract unsafe class FirstFinder<T>
    where T : unmanaged
{
    /// <summary>So short that the worst case needs no guard.</summary>
    public const int LongestText = 256;

    public virtual FirstKey FindFirst(T* text, int length) => FirstKey.Unknown;
}
