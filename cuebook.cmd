@echo off
rem Builds target\cuebook.jar when it is missing or stale, then runs it. Prints nothing of its own on standard output.
setlocal DisableDelayedExpansion
set "CUEBOOK_HOME=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version <nul >nul 2>&1 || goto nojava

if not exist "%CUEBOOK_HOME%target\cuebook.jar" goto build
if exist "%CUEBOOK_HOME%target\unfinished" goto build
rem Standard input is the command's, as in "check -", so nothing before it may read any.
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:CUEBOOK_HOME; $built = (Get-Item target\cuebook.jar).LastWriteTime; $sources = @(Get-Item pom.xml, LICENSE, drivers\steps\*, drivers\web\*.*) + @(Get-ChildItem src\main, templates, schemas, content\monitoring -Recurse); if ($sources | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul 1>&2
if not errorlevel 1 goto run

:build
where /q mvn || goto nomaven
echo Building cuebook.jar 1>&2
pushd "%CUEBOOK_HOME%"
if not exist target mkdir target
type nul >target\unfinished
if exist target\classes\dev\cuebook\bundled rmdir /s /q target\classes\dev\cuebook\bundled
call mvn -q -B compile jar:jar shade:shade@shade <nul 1>&2
if errorlevel 1 goto failed
del target\unfinished
popd

:run
"%JAVA%" "@%CUEBOOK_HOME%launcher\java.options" %CUEBOOK_JAVA_OPTS% -jar "%CUEBOOK_HOME%target\cuebook.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo cuebook: Java 17 or later is needed; install it, or set JAVA_HOME 1>&2
exit /b 2

:nomaven
echo cuebook: Maven is needed to build the jar; install it, or use a released jar 1>&2
exit /b 2

:failed
popd
echo cuebook: the jar could not be built; see above 1>&2
exit /b 2
