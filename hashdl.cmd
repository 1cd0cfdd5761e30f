@echo off
rem Starts hashdl. In a checkout it first builds the jar, if that is missing or older than the sources.
rem JAVA_HOME picks the Java; JAVA_OPTS and then HASHDL_OPTS add options, such as -Xmx8g.
setlocal
set "HASHDL_ROOT=%~dp0"
set "TARGET=%HASHDL_ROOT%language-server\target"
set "HASHDL_JAR=%TARGET%\hashdl.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

set "MAJOR=0"
for /f "tokens=2 delims=. " %%v in ('""%JAVA%" --version 2^>nul"') do (
  set "MAJOR=%%v"
  goto :version_known
)
:version_known
set /a "MAJOR=MAJOR" >nul 2>&1
if %MAJOR% lss 17 (
  echo hashdl: Java 17 or newer was not found; install it, or set JAVA_HOME to where it is 1>&2
  exit /b 1
)

if exist "%HASHDL_ROOT%lib\hashdl.jar" (
  set "HASHDL_JAR=%HASHDL_ROOT%lib\hashdl.jar"
  goto :start
)

if not exist "%TARGET%" mkdir "%TARGET%"
rem Windows lets one process at a time hold the lock file open for writing.
set "TRIES=0"
:lock
set "STATUS="
8>&2 2>nul (9>"%TARGET%\launcher.lock" call :build_if_stale 2>&8)
if defined STATUS goto :built
set /a "TRIES+=1"
if %TRIES% gtr 600 (
  echo hashdl: cannot build, because "%TARGET%" is locked or not writable 1>&2
  exit /b 1
)
powershell -NoProfile -Command "Start-Sleep 1" <nul
goto :lock

:built
if not "%STATUS%"=="0" (
  echo hashdl: the build failed; it needs Maven on the PATH 1>&2
  exit /b 1
)
:start
set "YOUNG="
if "%~1"=="lsp" set "YOUNG=-XX:MaxNewSize=192m"
set "SPEED=-XX:MaxInlineLevel=6 -XX:FreqInlineSize=100 -XX:InlineSmallCode=600"
"%JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=50 %SPEED% %YOUNG% %JAVA_OPTS% %HASHDL_OPTS% -jar "%HASHDL_JAR%" %*
exit /b %ERRORLEVEL%

:build_if_stale
set "STATUS=0"
if not exist "%HASHDL_JAR%" goto :build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:HASHDL_ROOT; $built = (Get-Item -LiteralPath $env:HASHDL_JAR).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-ChildItem -Recurse core-eval\src\main, language-server\src\main, docs\diagnostics); exit @($sources | Where-Object LastWriteTime -gt $built).Count" <nul
if not errorlevel 1 exit /b
:build
echo hashdl: building, which is needed once after each change of the sources 1>&2
call mvn --batch-mode --quiet -Dmaven.test.skip=true -Dhashdl.jarOnly --file "%HASHDL_ROOT%pom.xml" package <nul 1>&2
set "STATUS=%ERRORLEVEL%"
exit /b
