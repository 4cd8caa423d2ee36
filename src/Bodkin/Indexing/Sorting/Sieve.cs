using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>Picks the entries that act in a sweep, a vector at a time.</summary>
internal static unsafe class Sieve
{
    /// <summary>Copies them in order, and returns how many. Both stretches are equally long; they may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CopyActing<TSweep>(int* entries, int count, int* destination)
        where TSweep : struct, ISweep => VectorWidth.Widest switch
        {
            512 => CopyActing<TSweep, Vec512>(entries, count, destination),
            256 => CopyActing<TSweep, Vec256>(entries, count, destination),
            128 => CopyActing<TSweep, Vec128>(entries, count, destination),
            _ => CopyActing<TSweep, VecScalar>(entries, count, destination),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Acts<TSweep>(int entry)
        where TSweep : struct, ISweep => TSweep.Upward ? entry > 0 : entry < 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CopyActing<TSweep, TVector>(int* entries, int count, int* destination)
        where TSweep : struct, ISweep
        where TVector : struct, IVector<TVector>
    {
        SetBits setBits = SetBits.Shared;
        int lanes = TVector.Bytes / sizeof(int);
        TVector sign = TVector.Broadcast(1u << 31);
        nint index = 0, kept = 0;
        for (; index <= count - lanes; index += lanes)
        {
            TVector some = TVector.Load(entries + index);
            ulong others = TSweep.Upward ? TVector.DisjointLanes<uint>(some, some) : (1UL << lanes) - 1;
            ulong acting = TVector.DisjointLanes<uint>(some, sign) ^ others;
            TVector.StoreSelected32(some, acting, destination + kept, setBits);
            kept += BitOperations.PopCount(acting);
        }

        for (; index < count; index++)
        {
            int entry = entries[index];
            destination[kept] = entry;
            kept += Symbols.Bit(Acts<TSweep>(entry));
        }

        return (int)kept;
    }
}
