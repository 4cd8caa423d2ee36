using System.Buffers.Binary;
using System.Numerics;

namespace Bodkin.Indexing.Storage;

/// <summary>What a stored index holds. Indexes of different kinds cannot be merged.</summary>
internal enum IndexKind
{
    Text,
    Dna,
}

/// <summary>What all files of an index share. docs/index-format.md describes them, and a change needs a new version.</summary>
internal static class FileFormat
{
    public const int Version = 1;

    /// <summary>Follows every document. UTF-8 never holds it, so only a binary pattern could run over a document's end.</summary>
    public const byte Separator = 0xFF;

    /// <summary>Each shard takes a mapping, of which Linux allows a process 65,530.</summary>
    public const int MostShards = 30_000;

    /// <summary>Keeps the manifest within the length of an array.</summary>
    public const int MostReplaced = 500_000_000;

    public const int MagicLength = 8;

    /// <summary>CRC-32C.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte value in bytes[(bytes.Length & -sizeof(ulong))..])
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }

    /// <summary>Fills in the magic and the version that start a block, and the checksum that ends it.</summary>
    public static void Seal(Span<byte> block, ReadOnlySpan<byte> magic)
    {
        magic.CopyTo(block);
        BinaryPrimitives.WriteInt32LittleEndian(block[MagicLength..], Version);
        BinaryPrimitives.WriteUInt32LittleEndian(block[^sizeof(uint)..], Checksum(block[..^sizeof(uint)]));
    }

    /// <summary>
    /// Checks what <see cref="Seal"/> wrote. The version comes first, as a newer one may keep its checksum elsewhere.
    /// </summary>
    public static void CheckSeal(string path, ReadOnlySpan<byte> block, ReadOnlySpan<byte> magic, int leastLength)
    {
        if (!block.StartsWith(magic[..Math.Min(block.Length, MagicLength)]))
        {
            throw Damaged(path, "its header is not that of an index file");
        }

        RefuseNewer(path, block);
        if (block.Length < leastLength)
        {
            throw Damaged(path, "it is cut short");
        }

        if (VersionOf(block) != Version || MemoryMarshal.Read<uint>(block[^sizeof(uint)..]) != Checksum(block[..^sizeof(uint)]))
        {
            throw Damaged(path, "it is cut short, or the checksum of its header is wrong");
        }
    }

    public static void RefuseNewer(string path, ReadOnlySpan<byte> block)
    {
        if (VersionOf(block) is > Version and var version)
        {
            throw new InvalidDataException(
                $"{path}: format version {version} needs a newer release; this one reads version {Version}");
        }
    }

    public static InvalidDataException Damaged(string path, string how) => new($"{path}: damaged index: {how}");

    /// <summary>Numbers are used where they lie in the mapping.</summary>
    public static void RequireLittleEndian()
    {
        if (!BitConverter.IsLittleEndian)
        {
            throw new PlatformNotSupportedException("A stored index needs a little-endian processor.");
        }
    }

    private static uint VersionOf(ReadOnlySpan<byte> block) =>
        block.Length < MagicLength + sizeof(uint) ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(block[MagicLength..]);
}
