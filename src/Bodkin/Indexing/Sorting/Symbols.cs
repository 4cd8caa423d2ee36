namespace Bodkin.Indexing.Sorting;

/// <summary>The sorter's texts are of bytes, 16-bit units, or the 32-bit names that a recursion makes.</summary>
internal static unsafe class Symbols
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint At<T>(T* text, nint index)
        where T : unmanaged => sizeof(T) switch
        {
            1 => ((byte*)text)[index],
            2 => ((ushort*)text)[index],
            _ => (nint)((uint*)text)[index],
        };

    /// <summary>One or zero, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bit(bool condition) => Unsafe.BitCast<bool, byte>(condition);
}
