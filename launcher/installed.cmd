@echo off
rem Runs a released Cuebook: bin\cuebook.cmd of the archive for Windows.
setlocal DisableDelayedExpansion
"%~dp0..\runtime\bin\java" "@%~dp0..\lib\java.options" %CUEBOOK_JAVA_OPTS% -jar "%~dp0..\lib\cuebook.jar" %*
exit /b %ERRORLEVEL%
