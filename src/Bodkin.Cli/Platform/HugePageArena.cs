using System.Runtime.InteropServices;

namespace Bodkin.Cli.Platform;

/// <summary>
/// Hands out arrays that live as long as the command, from slabs that Linux is asked to back with huge pages. Touching fresh
/// memory 4 KiB at a time can cost more than all the work done on it, above all in a virtual machine. Safe to share between
/// threads.
/// </summary>
/// <param name="slabPages">How many huge pages are set aside at a time.</param>
internal sealed unsafe class HugePageArena<T>(int slabPages = 64)
    where T : unmanaged
{
    private const int HugePage = 2 << 20;

    private readonly int _slabLength = slabPages * HugePage / sizeof(T);
    private readonly Lock _gate = new();
    private ArraySegment<T> _free = new([]);

    /// <summary>The values are not cleared.</summary>
    public ArraySegment<T> Allocate(int length)
    {
        if (length > _slabLength / 4)
        {
            return CreateSlab(length);
        }

        lock (_gate)
        {
            var slab = length <= _free.Count ? _free : CreateSlab(_slabLength);
            _free = slab[length..];
            return slab[..length];
        }
    }

    /// <summary>An array that shares its slab with no other, and so can be collected alone. It is not cleared.</summary>
    public static ArraySegment<T> CreateSlab(int length)
    {
        var slab = GC.AllocateUninitializedArray<T>(length + (HugePage / sizeof(T)), pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(slab, 0);
        int skipped = (int)(-address & (HugePage - 1));
        Libc.PreferHugePages(address + skipped, (nint)length * sizeof(T));
        return new(slab, skipped / sizeof(T), length);
    }
}
