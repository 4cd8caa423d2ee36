using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input;

/// <summary>Reads all of a list into memory. It gives up as soon as a limit is passed, since the input may be endless.</summary>
internal static class WholeFile
{
    public const int MostBytes = 1 << 30;

    /// <summary>Room for the longest pattern even in UTF-32.</summary>
    public const int LongestLine = 64 << 20;

    private const int MostAtOnce = 1 << 20;
    private const int WorthHugePages = 512 * 1024;

    /// <exception cref="InvalidDataException">The list, or one of its lines, is too long.</exception>
    public static ReadOnlyMemory<byte> Read(Stream stream, long lengthHint)
    {
        var bytes = Allocate(Math.Max(Checked(lengthHint) + 1, 4096));
        int length = 0;
        int lineStart = 0;
        while (stream.Read(bytes.AsSpan(length, Math.Min(bytes.Count - length, MostAtOnce))) is > 0 and var count)
        {
            var fresh = bytes.AsSpan(length, count);
            int firstEnd = fresh.IndexOfAny("\r\n"u8);
            if (length + (firstEnd < 0 ? count : firstEnd) - lineStart > LongestLine)
            {
                int line = bytes.AsSpan(0, lineStart).Count((byte)'\n') + 1;
                throw new InvalidDataException($"line {line} is longer than the 64 MiB that a line of a list can be");
            }

            lineStart = firstEnd < 0 ? lineStart : length + fresh.LastIndexOfAny("\r\n"u8) + 1;
            length = Checked(length + count);
            if (length == bytes.Count)
            {
                // Every step copies into fresh memory, so the last ones are few.
                long wanted = (length < LongestLine ? 2L : 4L) * length;
                var larger = Allocate(wanted < MostBytes ? (int)wanted : MostBytes + 1);
                bytes.CopyTo(larger);
                bytes = larger;
            }
        }

        return bytes.AsMemory(0, length);
    }

    private static ArraySegment<byte> Allocate(int length) =>
        length < WorthHugePages ? GC.AllocateUninitializedArray<byte>(length) : HugePageArena<byte>.CreateSlab(length);

    private static int Checked(long length) =>
        length <= MostBytes ? (int)length : throw new InvalidDataException("is larger than the 1 GiB that a list can be");
}
