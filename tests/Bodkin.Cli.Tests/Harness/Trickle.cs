using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Tests.Harness;

/// <summary>A stream that gives a seeded few bytes a read, as a slow pipe does.</summary>
internal sealed class Trickle(byte[] bytes, int seed, int most = 7) : ReadOnlyStream
{
    private readonly Random _random = new(seed);
    private int _position;

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(Math.Min(buffer.Length, bytes.Length - _position), _random.Next(1, most + 1));
        bytes.AsSpan(_position, count).CopyTo(buffer);
        _position += count;
        return count;
    }
}
