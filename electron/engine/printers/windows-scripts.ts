import { win32 } from 'node:path';

// These are fixed texts. The job reaches them as JSON in a variable, so that no name is ever read as code.

export const listScript = `
  [System.Drawing.Printing.PrinterSettings]::InstalledPrinters | ForEach-Object { [Console]::Out.WriteLine($_) };`;

/** Draws each page dot for dot. Windows measures in hundredths of an inch, from the corner of the printable area. */
export const printScript = `
  $job = $env:TOOLCRIB_PRINT_JOB | ConvertFrom-Json;
  $width = [int]($job.width / 0.254); $height = [int]($job.height / 0.254);
  $document = New-Object System.Drawing.Printing.PrintDocument;
  $document.PrinterSettings.PrinterName = $job.name;
  $document.PrinterSettings.Copies = 1;
  if ($document.PrinterSettings.CanDuplex) { $document.PrinterSettings.Duplex = 'Simplex' };
  $document.DocumentName = $job.title;
  $document.PrintController = New-Object System.Drawing.Printing.StandardPrintController;
  $fits = { param($size) [Math]::Abs($size.Width - $width) -le 4 -and [Math]::Abs($size.Height - $height) -le 4 };
  $paper = $document.PrinterSettings.PaperSizes | Where-Object { & $fits $_ } | Select-Object -First 1;
  if (-not $paper) { $paper = New-Object System.Drawing.Printing.PaperSize('Toolcrib', $width, $height) };
  $document.DefaultPageSettings.PaperSize = $paper;
  $document.DefaultPageSettings.Landscape = $false;
  $pages = New-Object System.IO.StreamReader($job.path);
  $document.add_PrintPage({
    param($source, $page)
    $packed = [System.IO.MemoryStream]::new([Convert]::FromBase64String($pages.ReadLine()));
    $bytes = [System.IO.MemoryStream]::new();
    [System.IO.Compression.GZipStream]::new($packed, [System.IO.Compression.CompressionMode]::Decompress).CopyTo($bytes);
    $bytes.Position = 0;
    $image = [System.Drawing.Image]::FromStream($bytes);
    $page.Graphics.InterpolationMode = 'NearestNeighbor';
    $page.Graphics.PixelOffsetMode = 'Half';
    $x = -$page.PageSettings.HardMarginX; $y = -$page.PageSettings.HardMarginY;
    $area = [System.Drawing.RectangleF]::new($x, $y, $image.Width * 100 / $job.dpi, $image.Height * 100 / $job.dpi);
    $page.Graphics.DrawImage($image, $area);
    $image.Dispose();
    $page.HasMorePages = -not $pages.EndOfStream;
  });
  $document.Print();`;

export function powerShell(script: string): string[] {
  const program = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32/WindowsPowerShell/v1.0/powershell.exe');
  const whole = `
    $ErrorActionPreference = 'Stop';
    try { [Console]::OutputEncoding = [System.Text.UTF8Encoding]::new($false) } catch {};
    try { Add-Type -AssemblyName System.Drawing; ${script} }
    catch { [Console]::Error.WriteLine($_.Exception.GetBaseException().Message); exit 1 }`;
  return [program, '-NoProfile', '-NonInteractive', '-Command', whole.replace(/\s+/g, ' ').trim()];
}
