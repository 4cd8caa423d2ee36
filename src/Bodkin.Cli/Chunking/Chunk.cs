using System.Runtime.InteropServices;

namespace Bodkin.Cli.Chunking;

/// <summary>A chunk by its SHA-256 and its length.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Chunk(UInt128 DigestStart, UInt128 DigestEnd, int Length)
{
    public Chunk(ReadOnlySpan<byte> digest, int length)
        : this(MemoryMarshal.Read<UInt128>(digest), MemoryMarshal.Read<UInt128>(digest[16..]), length)
    {
    }
}
