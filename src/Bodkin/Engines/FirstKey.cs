namespace Bodkin.Engines;

/// <summary>What a <see cref="FirstFinder{T}"/> found, in one register.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct FirstKey(long packed)
{
    /// <summary>The text holds no key.</summary>
    public static FirstKey None => new(-1);

    /// <summary>Only <see cref="Engine{T}.Find"/> can tell.</summary>
    public static FirstKey Unknown => new(-2);

    public bool IsFound => packed >= 0;

    public bool IsNone => packed == -1;

    public int Key => (int)(packed >> 32);

    public int Start => (ushort)packed;

    public int Length => (int)((uint)packed >> 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FirstKey At(int start, int key, int length) => new(((long)key << 32) | (uint)((length << 16) | start));
}
