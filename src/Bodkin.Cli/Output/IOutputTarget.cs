namespace Bodkin.Cli.Output;

/// <summary>Where an <see cref="OutputBuffer"/> empties itself.</summary>
internal interface IOutputTarget
{
    void Write(ReadOnlySpan<byte> bytes);
}
