using Bodkin.Cli.Platform;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Bodkin.Cli.Input.Archives;

/// <summary>Unpacks zstd, of any number of frames.</summary>
internal sealed class ZstdContents : ReadOnlyStream
{
    private const string Format = "zstd";
    private const int ChecksumLength = 4;

    // As large as `zstd --long=31` makes. The memory is taken only by archives that ask for it.
    private const int LargestWindowLog = 31;

    private readonly DecompressionStream _decoder;
    private long _unpacked;

    public ZstdContents(PeekStream file)
    {
        _decoder = new DecompressionStream(new ArchiveFeed(file, ChecksumLength), checkEndOfStream: true, leaveOpen: false);
        _decoder.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog - (Environment.Is64BitProcess ? 0 : 1));
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = _decoder.Read(buffer);
            _unpacked += count;
            return count;
        }
        catch (EndOfStreamException)
        {
            throw Archive.Cut(Format, _unpacked);
        }
        catch (ZstdException failure)
        {
            throw failure.Code switch
            {
                ZSTD_ErrorCode.ZSTD_error_dictionary_wrong => new InvalidDataException("the zstd archive needs a dictionary"),
                ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge =>
                    new InvalidDataException("the zstd archive needs a window larger than the limit of 2 GiB"),
                _ => Archive.Damaged(Format, _unpacked),
            };
        }
    }

    protected override void Dispose(bool disposing)
    {
        _decoder.Dispose();
        base.Dispose(disposing);
    }
}
