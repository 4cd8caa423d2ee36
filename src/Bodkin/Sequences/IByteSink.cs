namespace Bodkin.Sequences;

/// <summary>Takes a part of a record, piece by piece.</summary>
internal interface IByteSink
{
    /// <summary>The limit that a record passes when <see cref="TryAppend"/> fails.</summary>
    int MostRecordBytes => int.MaxValue;

    /// <summary>False if the record has grown too large.</summary>
    bool TryAppend(ReadOnlySpan<byte> bytes);
}
