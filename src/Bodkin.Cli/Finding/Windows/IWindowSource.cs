namespace Bodkin.Cli.Finding.Windows;

/// <summary>Cuts a file into windows. A failure to read ends the file: the last window carries it.</summary>
internal interface IWindowSource
{
    /// <summary>Whether windows must be filled one at a time, in order.</summary>
    bool IsSequential { get; }

    void Fill(Window window, long index);
}
