using System.IO.Compression;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Archives;

/// <summary>
/// Unpacks gzip, of any number of members. <see cref="GZipStream"/> takes a cut archive for a whole one and stops silently at a
/// damaged header, so one more member is fed to it after the file: only if the file ended cleanly does that one come out intact.
/// </summary>
internal sealed class GzipContents : ReadOnlyStream
{
    private const string Format = "gzip";
    private const int TrailerLength = 8;
    private static readonly byte[] Probe = Pack(ProbeText);

    private readonly ArchiveFeed _feed;
    private readonly GZipStream _decoder;
    private readonly bool _isBgzip;
    private long _unpacked;
    private bool _ended;

    public GzipContents(PeekStream file)
    {
        _isBgzip = file.Head is [_, _, _, 4, _, _, _, _, _, _, 6, 0, (byte)'B', (byte)'C', ..];
        _feed = new ArchiveFeed(file, TrailerLength, Probe);
        _decoder = new GZipStream(_feed, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> ProbeText => "the archive ended where a member ends"u8;

    // bgzip ends with a member of no text, whose checksum and length are zero. That reveals a cut between two members.
    private bool LacksEndMarker => _isBgzip && _feed.Tail[^TrailerLength..].ContainsAnyExcept((byte)0);

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            int count = _decoder.Read(buffer);
            if (count > 0 && !_feed.IsPastEnd)
            {
                _unpacked += count;
                return count;
            }

            _ended = _feed.IsPastEnd ? IsProbe(buffer[..count]) && !LacksEndMarker : _feed.RestIsPadding();
        }
        catch (InvalidDataException)
        {
            // Reported below, in plainer words than the decoder's.
        }

        return _ended ? 0 : throw (_feed.IsPastEnd ? Archive.Cut(Format, _unpacked) : Archive.Damaged(Format, _unpacked));
    }

    protected override void Dispose(bool disposing)
    {
        _decoder.Dispose();
        _feed.Dispose();
        base.Dispose(disposing);
    }

    private bool IsProbe(ReadOnlySpan<byte> start)
    {
        Span<byte> rest = stackalloc byte[ProbeText.Length + 1];
        rest = rest[.._decoder.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false)];
        return ProbeText.StartsWith(start) && ProbeText[start.Length..].SequenceEqual(rest);
    }

    private static byte[] Pack(ReadOnlySpan<byte> text)
    {
        using var packed = new MemoryStream();
        using (var encoder = new GZipStream(packed, CompressionLevel.Fastest))
        {
            encoder.Write(text);
        }

        return packed.ToArray();
    }
}
